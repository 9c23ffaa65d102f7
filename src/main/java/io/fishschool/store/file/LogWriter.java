package io.fishschool.store.file;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.fishschool.json.EventJson;
import io.fishschool.json.Json;
import io.fishschool.stream.Envelope;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.exc.JacksonIOException;

/**
 * Appends envelopes to a gzip file. Each {@link #mark} ends a gzip member, so the file cut off at a
 * mark is a whole gzip file, and can be appended to again.
 */
public final class LogWriter implements Closeable {
  private static final int BUFFER_BYTES = 1 << 16;

  /** A place in a log, with the checksum of all before it. */
  public record Mark(long bytes, long crc32) {
    public static final Mark START = new Mark(0, 0);

    /** Whether the file still begins as it did at this mark. */
    public boolean isIn(Path file) throws IOException {
      return Files.size(file) >= bytes && checksum(file, bytes).getValue() == crc32;
    }
  }

  private final Path file;
  private final FileChannel channel;
  private final CRC32 crc;
  private @Nullable Member member;
  private boolean unflushed;

  /** Drops what the file holds after the mark. */
  public LogWriter(Path file, Mark from) throws IOException {
    this.file = file;
    try {
      crc = from.bytes() == 0 ? new CRC32() : checksum(file, from.bytes());
      channel = FileChannel.open(file, CREATE, WRITE).truncate(from.bytes()).position(from.bytes());
    } catch (IOException e) {
      throw Disk.cannotWrite(file, e);
    }
  }

  public void write(Envelope envelope) throws IOException {
    attempt(
        () -> {
          if (member == null) {
            member = new Member(new CheckedOutputStream(Channels.newOutputStream(channel), crc));
          }
          EventJson.write(member.json, envelope);
          member.json.writeRaw('\n');
          unflushed = true;
        });
  }

  /** Lets readers see all that was written. */
  public void flush() throws IOException {
    attempt(
        () -> {
          if (member != null && unflushed) {
            member.json.flush();
            unflushed = false;
          }
        });
  }

  /** Ends the gzip member, and returns the end of the log. */
  public Mark mark() throws IOException {
    attempt(
        () -> {
          if (member != null) {
            member.json.close();
            member.finish();
            member.discard();
            member = null;
          }
        });
    return new Mark(channel.position(), crc.getValue());
  }

  /** Returns when all before the last mark is on the disk. */
  public void force() throws IOException {
    attempt(() -> channel.force(true));
  }

  /** Writes nothing more: what follows the last mark is dropped by a resume anyway. */
  @Override
  public void close() throws IOException {
    if (member != null) {
      member.discard();
    }
    channel.close();
  }

  private interface Writing {
    void run() throws IOException;
  }

  private void attempt(Writing writing) throws IOException {
    try {
      writing.run();
    } catch (JacksonIOException e) {
      throw Disk.cannotWrite(file, Objects.requireNonNull(e.getCause()));
    } catch (IOException e) {
      throw Disk.cannotWrite(file, e);
    }
  }

  private static CRC32 checksum(Path file, long bytes) throws IOException {
    var crc = new CRC32();
    byte[] buffer = new byte[BUFFER_BYTES];
    try (InputStream in = Files.newInputStream(file)) {
      for (long left = bytes; left > 0; left -= buffer.length) {
        crc.update(buffer, 0, in.readNBytes(buffer, 0, (int) Math.min(left, buffer.length)));
      }
    }
    return crc;
  }

  private static final class Member extends GZIPOutputStream {
    final JsonGenerator json;

    Member(OutputStream out) throws IOException {
      super(out, BUFFER_BYTES, true);
      // Random digits hardly compress, so a higher level costs much and saves little.
      def.setLevel(Deflater.BEST_SPEED);
      json = Json.generator(this);
    }

    /** Frees the native memory, and leaves the file open. */
    void discard() {
      def.end();
    }
  }
}

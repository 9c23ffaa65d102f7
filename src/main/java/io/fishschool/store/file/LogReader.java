package io.fishschool.store.file;

import io.fishschool.event.Event;
import io.fishschool.json.EventJson;
import io.fishschool.json.EventReader;
import io.fishschool.json.IoErrors;
import io.fishschool.json.JsonValue;
import io.fishschool.problem.BadInputException;
import io.fishschool.problem.Text;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Reads a log's whole lines. That of a killed or running run may end at any byte. */
public final class LogReader {
  private static final int BUFFER_BYTES = 1 << 16;

  private final Path file;
  private final EventReader events = EventJson.reader();
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private long number = 1;

  private LogReader(Path file) {
    this.file = file;
  }

  /** Hands over each event for as long as the consumer returns true. */
  public static void read(Path file, Predicate<Event> consumer) {
    var reader = new LogReader(file);
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = new GZIPInputStream(raw, BUFFER_BYTES)) {
      reader.split(in, consumer);
    } catch (EOFException torn) {
      // The caller sees that the last event is missing.
    } catch (ZipException e) {
      throw reader.refusal("the log is damaged (" + Text.cause(e) + ").");
    } catch (IOException e) {
      throw new BadInputException(IoErrors.with(file, "read", e), e);
    }
  }

  private void split(InputStream in, Predicate<Event> consumer) throws IOException {
    byte[] buffer = new byte[BUFFER_BYTES];
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      int start = 0;
      for (int at = 0; at < count; at++) {
        if (buffer[at] == '\n') {
          line.write(buffer, start, at - start);
          start = at + 1;
          if (!parse().map(consumer::test).orElse(true)) {
            return;
          }
          line.reset();
          number++;
        }
      }
      line.write(buffer, start, count - start);
      if (line.size() > Disk.MOST_BYTES) {
        throw refusal("it is too long for this heap. Raise Java's -Xmx.");
      }
    }
  }

  private Optional<Event> parse() {
    try {
      return events.read(JsonValue.parse(line.toByteArray()));
    } catch (BadInputException e) {
      throw refusal(Text.cause(e));
    }
  }

  private BadInputException refusal(String why) {
    return Disk.refusal(file, "line " + number + ": " + why);
  }
}

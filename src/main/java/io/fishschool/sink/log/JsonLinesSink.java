package io.fishschool.sink.log;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.WRITE;

import io.fishschool.event.Event;
import io.fishschool.event.RunStarted;
import io.fishschool.json.EventJson;
import io.fishschool.json.EventJson.Detail;
import io.fishschool.json.IoErrors;
import io.fishschool.json.Json;
import io.fishschool.problem.BadInputException;
import io.fishschool.run.RunStatus;
import io.fishschool.run.Sink;
import io.fishschool.stream.Envelope;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.exc.JacksonIOException;

/**
 * Writes every event as one line of strict JSON, in UTF-8. It is lossless, and writes out its
 * buffer whenever it has caught up with the run. The lines have no time, and calls that overlap on
 * {@code Search.threads} stand in the order of their ids, so a seed always gives the same text. It
 * needs {@code tools.jackson.core:jackson-core}.
 */
public final class JsonLinesSink implements Sink {
  private static final int BUFFER_BYTES = 1 << 16;

  private final @Nullable Path file;
  private final Detail detail;
  private final CallOrder calls = new CallOrder();
  private @Nullable OutputStream target;
  private @Nullable JsonGenerator out;
  private boolean repeatingCheckpoint;

  private JsonLinesSink(@Nullable Path file, @Nullable OutputStream target, Detail detail) {
    this.file = file;
    this.target = target;
    this.detail = detail;
  }

  /**
   * Writes to a file, which it creates or replaces when the run starts. A resumed run goes on in a
   * file that holds its earlier events, so that the file ends up as that of an unbroken run.
   */
  public static JsonLinesSink to(Path file) {
    return new JsonLinesSink(file, null, Detail.SUMMARY);
  }

  /** Writes to a stream, which it leaves open. */
  public static JsonLinesSink to(OutputStream stream) {
    return new JsonLinesSink(null, stream, Detail.SUMMARY);
  }

  /** A sink like this one whose {@code iteration-completed} lines also hold every fish. */
  public JsonLinesSink withSchool() {
    return new JsonLinesSink(file, target, Detail.FULL);
  }

  @Override
  public String name() {
    return "events";
  }

  @Override
  public void open(RunStatus run) {
    if (file != null) {
      try {
        target = openFile(file, run.opening());
      } catch (IOException e) {
        throw new BadInputException(IoErrors.with(file, "write", e), e);
      }
    }
    out = Json.generator(new BufferedOutputStream(target, BUFFER_BYTES));
  }

  private OutputStream openFile(Path path, RunStarted run) throws IOException {
    EarlierLines earlier = EarlierLines.in(path, run);
    if (earlier.bytes() == 0) {
      return Files.newOutputStream(path);
    }
    try (FileChannel channel = FileChannel.open(path, WRITE)) {
      channel.truncate(earlier.bytes());
    }
    repeatingCheckpoint = earlier.complete();
    return Files.newOutputStream(path, APPEND);
  }

  @Override
  public void accept(Envelope envelope) throws IOException {
    for (Event event : calls.accept(envelope)) {
      accept(event);
    }
  }

  @Override
  public void accept(Event event) throws IOException {
    if (repeatingCheckpoint) {
      // A resumed run first repeats the iteration that it goes on from.
      repeatingCheckpoint = !event.endsIteration();
      return;
    }
    try {
      EventJson.write(out(), event, detail);
      out().writeRaw('\n');
    } catch (JacksonIOException e) {
      throw failure(e);
    }
    checkTarget();
  }

  @Override
  public void flush() throws IOException {
    try {
      out().flush();
    } catch (JacksonIOException e) {
      throw failure(e);
    }
    checkTarget();
  }

  @Override
  public void close() throws IOException {
    try (Closeable owned = file == null ? null : target) {
      for (Event event : calls.release()) {
        accept(event);
      }
      flush();
    }
  }

  private JsonGenerator out() {
    return Objects.requireNonNull(out, "The sink has not been opened.");
  }

  /** A PrintStream, such as System.out, keeps quiet about a closed pipe or a full disk. */
  private void checkTarget() throws IOException {
    if (target instanceof PrintStream stream && stream.checkError()) {
      throw new IOException("its output is closed or full.");
    }
  }

  private IOException failure(JacksonIOException wrapped) {
    IOException cause = Objects.requireNonNull(wrapped.getCause());
    return file == null ? cause : new IOException(IoErrors.with(file, "write", cause), cause);
  }
}

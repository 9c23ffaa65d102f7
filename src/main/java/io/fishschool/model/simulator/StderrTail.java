package io.fishschool.model.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.fishschool.problem.Text;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** Drains a process's stderr, so that writing to it never blocks, and keeps the end. */
final class StderrTail {
  private static final int KEPT_BYTES = 4096;
  private static final int KEPT_LINES = 10;
  private static final long DRAIN_MILLIS = 1000;

  private final byte[] kept = new byte[KEPT_BYTES];
  private final Thread drainer;
  private int size;

  private StderrTail(InputStream stream) {
    this.drainer = SimulatorProcess.daemon(() -> drain(stream));
  }

  static StderrTail of(InputStream stream) {
    var tail = new StderrTail(stream);
    tail.drainer.start();
    return tail;
  }

  private void drain(InputStream stream) {
    byte[] piece = new byte[KEPT_BYTES];
    try (stream) {
      for (int count = stream.read(piece); count >= 0; count = stream.read(piece)) {
        append(piece, count);
      }
    } catch (IOException e) {
      // The pipe went with the process, and what was read so far is all there is.
    }
  }

  private synchronized void append(byte[] piece, int count) {
    int old = Math.min(size, KEPT_BYTES - count);
    System.arraycopy(kept, size - old, kept, 0, old);
    System.arraycopy(piece, 0, kept, old, count);
    size = old + count;
  }

  /** The last lines of a process that has ended, indented and fit to print. */
  String lines() throws InterruptedException {
    drainer.join(DRAIN_MILLIS);
    List<String> lines = text().lines().filter(line -> !line.isBlank()).toList();
    return lines.stream()
        .skip(Math.max(0, lines.size() - KEPT_LINES))
        .map(line -> "  " + Text.printable(line.replace('\t', ' ')))
        .collect(joining("\n"));
  }

  private synchronized String text() {
    return new String(kept, 0, size, UTF_8);
  }
}

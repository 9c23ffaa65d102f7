package io.fishschool.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;

/** Wall time. */
final class Stopwatch {
  private Stopwatch() {}

  static double seconds(Runnable work) {
    long began = System.nanoTime();
    work.run();
    return (double) (System.nanoTime() - began) / 1e9;
  }

  /** The time of a command, which must succeed. */
  static double seconds(String... command) {
    return seconds(new ProcessBuilder(command));
  }

  /** The time of a command, which must succeed. */
  static double seconds(ProcessBuilder command) {
    return seconds(() -> execute(command));
  }

  private static void execute(ProcessBuilder command) {
    try {
      Process process =
          command.redirectOutput(Redirect.DISCARD).redirectError(Redirect.DISCARD).start();
      int status = process.onExit().join().exitValue();
      if (status != 0) {
        throw new IllegalStateException(command.command() + " ended with status " + status);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

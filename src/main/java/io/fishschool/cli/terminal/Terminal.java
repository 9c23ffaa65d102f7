package io.fishschool.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fishschool.sink.console.ProgressLine;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/** The standard streams, in UTF-8: results go to {@link #OUT}, everything else to {@link #ERR}. */
public final class Terminal {
  public static final PrintWriter OUT = new PrintWriter(System.out, false, UTF_8);
  public static final PrintWriter ERR = new PrintWriter(System.err, true, UTF_8);

  /** All that goes to stderr during a run goes through this, so that it does not tear the bar. */
  public static final ProgressLine PROGRESS =
      new ProgressLine(ERR, errIsTerminal(), System::nanoTime);

  private Terminal() {}

  public static void say(String message) {
    PROGRESS.say(message);
  }

  public static void error(String message) {
    PROGRESS.say("fss: " + message);
  }

  /** The status, or that of a failure if the results could not be written. */
  public static int flush(int status) {
    ERR.flush();
    if (OUT.checkError() && status != ExitStatus.FAILED) {
      error("stdout could not be written to.");
      return ExitStatus.FAILED;
    }
    return status;
  }

  /** Java 17 can ask only about stdin and stdout together, so Linux is asked directly. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean errIsTerminal() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException notLinux) {
      return System.console() != null;
    }
  }
}

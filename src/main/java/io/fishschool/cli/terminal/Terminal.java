package io.fishschool.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fishschool.platform.Platform;
import io.fishschool.sink.console.ProgressLine;
import java.io.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/** The standard streams: results go to {@link #OUT}, everything else to {@link #ERR}. */
public final class Terminal {
  public static final PrintWriter OUT = new PrintWriter(System.out, false, charset("stdout"));
  public static final PrintWriter ERR = new PrintWriter(System.err, true, charset("stderr"));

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

  /** UTF-8, but for a console of Windows, which shows bytes in its own code page. */
  @SuppressWarnings("SystemConsoleNull")
  private static Charset charset(String stream) {
    if (Platform.CURRENT == Platform.POSIX) {
      return UTF_8;
    }
    // Up to Java 18 this is set for a stream that is a console. Later, only Console tells.
    String page = System.getProperty("sun." + stream + ".encoding");
    if (page != null && Charset.isSupported(page)) {
      return Charset.forName(page);
    }
    Console console = System.console();
    return console != null && isTerminal(console) ? console.charset() : UTF_8;
  }

  /** Java 22 to 24 have a console for redirected streams too, and this method to tell. */
  private static boolean isTerminal(Console console) {
    try {
      return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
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
      Console console = System.console();
      return console != null && isTerminal(console);
    }
  }
}

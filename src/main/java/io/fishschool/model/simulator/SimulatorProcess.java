package io.fishschool.model.simulator;

import static io.fishschool.problem.Text.quote;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.fishschool.model.simulator.Failure.Kind;
import io.fishschool.problem.Text;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;

/** One running simulator, which one caller at a time may ask. After a failure it must be killed. */
final class SimulatorProcess {
  static final int LONGEST_LINE = 8 << 20;

  /** The exit statuses after SIGHUP, SIGINT and SIGTERM. */
  private static final int[] STOPPED = {129, 130, 143};

  private final ProcessTree tree;
  private final Process process;
  private final StderrTail stderr;

  // A pipe has no time-out, for a read or for a write, so both happen on another thread.
  private final ExecutorService pipes = Executors.newSingleThreadExecutor(SimulatorProcess::daemon);
  private boolean answered;

  private SimulatorProcess(ProcessTree tree) {
    this.tree = tree;
    this.process = tree.process();
    this.stderr = StderrTail.of(process.getErrorStream());
  }

  static SimulatorProcess start(SimulatorConfig config) throws IOException {
    var child = new SimulatorProcess(ProcessTree.start(config));
    daemon(child::killTreeOnExit).start();
    return child;
  }

  static Thread daemon(Runnable task) {
    var thread = new Thread(task, "fss-simulator");
    thread.setDaemon(true);
    return thread;
  }

  /** A descendant that lived on would hold stdout open, and make a crash look like a time-out. */
  private void killTreeOnExit() {
    try {
      process.waitFor();
      tree.kill();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Sends a line, and returns the next one that is not blank. */
  String ask(byte[] request, Duration timeout) throws Failure, InterruptedException {
    try {
      return pipes.submit(() -> exchange(request)).get(timeout.toNanos(), NANOSECONDS);
    } catch (TimeoutException e) {
      throw new Failure(
          Kind.TIMEOUT,
          "gave no answer within "
              + Text.number(timeout.toNanos() / 1e9)
              + " s. It must end each answer with a line break and flush it. If it needs longer,"
              + " raise \"timeout\".");
    } catch (ExecutionException | RejectedExecutionException e) {
      if (e.getCause() instanceof Failure failure) {
        throw failure;
      }
      throw new Failure(Kind.CRASH, ending());
    }
  }

  private String ending() throws InterruptedException {
    if (!process.waitFor(1, SECONDS)) {
      return "closed its stdin or stdout without an answer.";
    }
    int status = process.exitValue();
    return "ended with exit status "
        + status
        + " and no answer."
        + (status == 0 ? " It must answer line after line until its stdin ends." : "");
  }

  private String exchange(byte[] request) throws IOException, Failure {
    InputStream stdout = process.getInputStream();
    if (answered) {
      // A second answer to the last point would pass for the answer to this one.
      String extra = new String(stdout.readNBytes(stdout.available()), UTF_8).strip();
      if (!extra.isEmpty()) {
        throw new Failure(
            Kind.GARBLED, "printed " + quote(extra) + " after an answer. Print one line a point.");
      }
    }
    process.getOutputStream().write(request);
    process.getOutputStream().flush();
    String line = "";
    while (line.isEmpty()) {
      line = readLine(stdout).replace("\uFEFF", "").strip();
    }
    answered = true;
    return line;
  }

  private static String readLine(InputStream stdout) throws IOException, Failure {
    var line = new ByteArrayOutputStream();
    for (int c = stdout.read(); c != '\n'; c = stdout.read()) {
      if (c < 0) {
        throw new IOException("end of stdout");
      }
      if (line.size() == LONGEST_LINE) {
        throw new Failure(
            Kind.GARBLED,
            "wrote a line longer than the limit of " + (LONGEST_LINE >> 20) + " MiB.");
      }
      line.write(c);
    }
    return line.toString(UTF_8);
  }

  /** Whether a signal that is about to stop this JVM too may be why the process failed. */
  boolean mayBeStopped() {
    if (tree.sharesSignals()) {
      return true;
    }
    for (int status : STOPPED) {
      if (!process.isAlive() && process.exitValue() == status) {
        return true;
      }
    }
    return false;
  }

  /** Ends stdin, once any answer under way has come, which tells the program to finish. */
  void requestExit() {
    tree.trace();
    try {
      pipes.execute(this::closeStdin);
    } catch (RejectedExecutionException e) {
      // It has failed, and has been killed.
    }
  }

  private void closeStdin() {
    try {
      process.getOutputStream().close();
    } catch (IOException e) {
      // It has closed its own end.
    }
  }

  /** Waits for the process to end, until {@link System#nanoTime} reaches the deadline. */
  void await(long deadline) throws InterruptedException {
    process.waitFor(deadline - System.nanoTime(), NANOSECONDS);
  }

  void terminate() {
    tree.terminate();
  }

  void kill() {
    tree.kill();
    pipes.shutdown();
  }

  /** The end of stderr, once the process has been killed. */
  String stderrTail() throws InterruptedException {
    return stderr.lines();
  }
}

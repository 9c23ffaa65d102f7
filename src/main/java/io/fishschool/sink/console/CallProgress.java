package io.fishschool.sink.console;

import io.fishschool.problem.Text;
import io.fishschool.run.RunStatus;
import io.fishschool.run.control.Threads;
import io.fishschool.run.evaluation.CallSnapshot;
import io.fishschool.run.evaluation.CallStatus;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * The progress line of a run with costly calls. It has a thread of its own, as such a run may have
 * no event for hours.
 */
final class CallProgress implements AutoCloseable {
  private static final long POLL_NANOS = 50_000_000;

  private final ProgressLine line;
  private final RunStatus run;
  private final CallStatus calls;
  private volatile String best = "";
  private volatile boolean closed;

  CallProgress(ProgressLine line, RunStatus run, CallStatus calls) {
    this.line = line;
    this.run = run;
    this.calls = calls;
  }

  void start() {
    Threads.daemon(
            "progress",
            () -> {
              while (!closed) {
                LockSupport.parkNanos(POLL_NANOS);
                show();
              }
            })
        .start();
  }

  /** Sets the words for the best point. */
  void best(String words) {
    best = words + ", ";
  }

  private synchronized void show() {
    if (!closed && line.due()) {
      line.showWithoutBar(run.progress(), run.timeLeft(), best + counts(calls.snapshot()));
    }
  }

  private static String counts(CallSnapshot now) {
    double mean = now.seconds().mean();
    return (now.done() == 0 ? "no answer yet" : now.done() + " evaluations")
        + ", "
        + now.underWay().size()
        + " under way, "
        + now.failed()
        + " failed"
        + (Double.isNaN(mean) ? "" : ", " + time(mean) + " each");
  }

  /** The line for the end of the run. */
  String summary() {
    CallSnapshot now = calls.snapshot();
    CallSnapshot.CallSeconds seconds = now.seconds();
    return now.done()
        + (now.done() == 1 ? " call done" : " calls done")
        + ", "
        + now.failed()
        + " failed"
        + (Double.isNaN(seconds.mean())
            ? ""
            : "; " + time(seconds.mean()) + " each, and " + time(seconds.longest()) + " at most");
  }

  private static String time(double seconds) {
    return seconds < 1
        ? Text.number(1e3 * seconds, 2) + "ms"
        : ProgressLine.time(Duration.ofMillis((long) (1e3 * seconds)));
  }

  @Override
  public synchronized void close() {
    closed = true;
  }
}

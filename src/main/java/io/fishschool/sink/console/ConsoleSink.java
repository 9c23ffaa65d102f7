package io.fishschool.sink.console;

import io.fishschool.event.Event;
import io.fishschool.event.IterationCompleted;
import io.fishschool.event.RunFinished;
import io.fishschool.event.RunStarted;
import io.fishschool.problem.Solution;
import io.fishschool.problem.Text;
import io.fishschool.run.RunStatus;
import io.fishschool.run.Sink;
import io.fishschool.run.evaluation.CallStatus;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Shows a run's progress on a {@link ProgressLine}. */
public final class ConsoleSink implements Sink {
  private final ProgressLine line;
  private @Nullable RunStatus run;
  private @Nullable CallProgress calls;

  /** A sink that writes to this line. */
  public ConsoleSink(ProgressLine line) {
    this.line = line;
  }

  @Override
  public String name() {
    return "console";
  }

  @Override
  public Policy policy() {
    return Policy.LATEST;
  }

  @Override
  public void open(RunStatus status) {
    run = status;
  }

  @Override
  public void accept(Event event) {
    RunStatus status = Objects.requireNonNull(run);
    if (event instanceof RunStarted started) {
      String from = started.iteration() > 0 ? ", from iteration " + started.iteration() : "";
      line.say(
          Text.printable(started.problem().toString())
              + " with "
              + started.algorithm()
              + ", seed "
              + started.seed()
              + from);
      status.calls().ifPresent(it -> showCalls(status, it));
    } else if (event instanceof IterationCompleted now && calls != null) {
      calls.best(describe(now.best()));
    } else if (event instanceof IterationCompleted now && line.due()) {
      line.show(
          status.progress(),
          status.timeLeft(),
          describe(now.best()) + optima(now) + ", " + now.evaluations() + " evaluations");
    } else if (event instanceof RunFinished finished) {
      if (calls != null) {
        calls.close();
        line.say(calls.summary());
      }
      line.say(
          "finished in "
              + ProgressLine.time(status.elapsed())
              + ": "
              + describe(finished.result().best()));
    }
  }

  private static String optima(IterationCompleted now) {
    int count = now.optima().size();
    return count > 1 ? ", " + count + " optima" : "";
  }

  private void showCalls(RunStatus status, CallStatus made) {
    calls = new CallProgress(line, status, made);
    calls.start();
  }

  /** The best point in a few words. */
  public static String describe(Solution best) {
    if (!best.valid()) {
      return "no valid point";
    }
    OptionalDouble error = best.standardError();
    if (best.feasible() && error.isPresent()) {
      return "best "
          + Text.number(best.objective(), 5)
          + " +/- "
          + Text.number(error.getAsDouble(), 2);
    }
    return best.feasible()
        ? "best " + Text.number(best.objective(), 7)
        : "least violation " + Text.number(best.violation(), 4);
  }

  @Override
  public void close() {
    if (calls != null) {
      calls.close();
    }
    line.clear();
  }
}

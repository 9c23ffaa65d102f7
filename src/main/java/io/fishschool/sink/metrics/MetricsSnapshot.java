package io.fishschool.sink.metrics;

import io.fishschool.event.IterationCompleted;
import io.fishschool.event.Result;
import io.fishschool.event.RunStarted;
import io.fishschool.event.StopReason;
import io.fishschool.event.Tally;
import io.fishschool.problem.Solution;
import org.jspecify.annotations.Nullable;

/**
 * The newest values of a run. Times are the registry's clock, in nanoseconds.
 *
 * @param iterations iterations completed
 * @param evaluations points evaluated
 * @param best the best point so far
 * @param last the newest iteration; null before the first
 * @param ending null while the run goes on
 */
record MetricsSnapshot(
    long iterations,
    long evaluations,
    Solution best,
    @Nullable IterationCompleted last,
    @Nullable Ending ending) {
  /**
   * The end of a run's events.
   *
   * @param at when they ended
   * @param reason null if they broke off without a result
   */
  record Ending(long at, @Nullable StopReason reason) {}

  static MetricsSnapshot of(RunStarted run) {
    return new MetricsSnapshot(
        run.iteration(), run.evaluations(), Solution.none(run.problem()), null, null);
  }

  static MetricsSnapshot of(IterationCompleted last) {
    return new MetricsSnapshot(last.iteration(), last.evaluations(), last.best(), last, null);
  }

  /** A run that is cut short has evaluated points since its last iteration, and they count. */
  MetricsSnapshot after(Result result, long now) {
    var end = new Ending(now, result.stopReason());
    return new MetricsSnapshot(result.iterations(), result.evaluations(), result.best(), last, end);
  }

  MetricsSnapshot brokenOff(long now) {
    return new MetricsSnapshot(iterations, evaluations, best, last, new Ending(now, null));
  }

  RunState state() {
    if (ending == null) {
      return RunState.LIVE;
    }
    StopReason reason = ending.reason();
    if (reason == null) {
      return RunState.LOST;
    }
    return switch (reason) {
      case REQUESTED -> RunState.STOPPED;
      case FAILED -> RunState.FAILED;
      default -> RunState.FINISHED;
    };
  }

  Tally tally() {
    return last == null ? Tally.ZERO : last.tally();
  }
}

package io.fishschool.run;

import io.fishschool.algorithm.Optimizer;
import io.fishschool.algorithm.SearchException;
import io.fishschool.algorithm.State;
import io.fishschool.event.BestFishUpdated;
import io.fishschool.event.Event;
import io.fishschool.event.Result;
import io.fishschool.event.RunFinished;
import io.fishschool.event.RunStarted;
import io.fishschool.event.StopReason;
import io.fishschool.history.Simulation;
import io.fishschool.problem.Evaluator;
import io.fishschool.run.control.RunControl;
import io.fishschool.run.evaluation.CallEvaluator;
import io.fishschool.run.evaluation.CallLog;
import io.fishschool.run.evaluation.EarlierPlan;
import io.fishschool.run.evaluation.OutsideCalls;
import io.fishschool.run.evaluation.ParallelEvaluator;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** One run from its first frame to its last: the pure step, plus the clock and stop requests. */
final class SearchLoop implements AutoCloseable {
  private final SearchSettings settings;
  private final Optimizer optimizer;
  private final RunStarted started;
  private final RunControl control;
  private final ParallelEvaluator threads;
  private final CallLog log;
  private final @Nullable CallEvaluator calls;
  private final Evaluator evaluator;
  private @Nullable State state;
  private boolean opened;
  private boolean stateEmitted;
  private @Nullable Result result;
  private @Nullable SearchException failure;

  SearchLoop(SearchSettings settings) {
    this.settings = settings;
    this.optimizer = settings.optimizer();
    this.state = settings.from;
    this.started = optimizer.started(state == null ? settings.seed : state.parts().seed(), state);
    Duration time = started.limits().time();
    this.control =
        new RunControl(time == null ? null : time.minus(settings.elapsed), settings.pace);
    int parallel = settings.parallel;
    this.threads =
        new ParallelEvaluator(
            settings.problem, parallel > 1 ? parallel : settings.threads, control);
    this.log =
        new CallLog(
            new Simulation(settings.problem),
            parallel,
            settings.reused.rows(),
            started.evaluations());
    this.calls =
        log.costly() || settings.history
            ? new CallEvaluator(log, started.evaluations(), threads, control, settings.warnings)
            : null;
    this.evaluator = calls == null ? threads : calls;
  }

  CallLog log() {
    return log;
  }

  Optional<OutsideCalls> outside() {
    return Optional.ofNullable(calls).flatMap(CallEvaluator::outside);
  }

  RunStarted started() {
    return started;
  }

  RunControl control() {
    return control;
  }

  double evaluationSeconds() {
    return log.costly() ? log.status().meanSeconds() : threads.seconds();
  }

  /** The opening, then each state, then the ending. */
  Frame next() {
    if (!opened) {
      opened = true;
      return new Frame(
          null,
          List.of(started),
          started.iteration(),
          state == null ? 0 : state.parts().progress(),
          false);
    }
    try {
      if (state == null) {
        state = planner().start(started.seed(), evaluator);
      } else if (stateEmitted) {
        Optional<StopReason> reason = optimizer.stopReason(state);
        StopReason stop = reason.isPresent() ? reason.get() : control.awaitNextIteration();
        // Calls that the clock or a request finds under way are paid for, so they still count.
        if (stop != null && (reason.isPresent() || calls == null || !calls.busy())) {
          return end(optimizer.result(state, stop));
        }
        state = planner().advance(state, evaluator);
      }
      stateEmitted = true;
      return Frame.of(state);
    } catch (SearchException e) {
      return end(cutShort(e));
    }
  }

  /** The optimizer that takes the next step. */
  private Optimizer planner() {
    EarlierPlan plan = log.earlier();
    if (plan == null || (state != null && state.evaluations() > plan.until())) {
      return optimizer;
    }
    Optimizer earlier = settings.optimizer(plan.limits(), plan.parallel());
    return state == null || earlier.stopReason(state).isEmpty() ? earlier : optimizer;
  }

  /** A step that ends early leaves the last whole state, but what it found still counts. */
  private Result cutShort(SearchException e) {
    Result partial = e.result();
    StopReason reason =
        e.getCause() instanceof RunControl.StopException stopped
            ? stopped.reason()
            : e.getCause() instanceof CancellationException ? StopReason.REQUESTED : null;
    if (reason != null) {
      return new Result(
          partial.algorithm(),
          partial.seed(),
          partial.best(),
          partial.heads(),
          partial.iterations(),
          partial.evaluations(),
          reason,
          null,
          new PartialStep(partial.best(), partial.evaluations()).diagnostics(optimizer, state),
          partial.optima());
    }
    failure = e;
    return partial;
  }

  private Frame end(Result ending) {
    result = ending;
    // No answer may come once the sinks have the last frame.
    close();
    var events = new ArrayList<Event>();
    if (ending.best().valid() && (state == null || !ending.best().equals(state.best()))) {
      events.add(new BestFishUpdated(ending.iterations(), ending.evaluations(), ending.best()));
    }
    events.add(new RunFinished(ending));
    double progress =
        switch (ending.stopReason()) {
          case REQUESTED, FAILED -> state == null ? 0 : state.parts().progress();
          default -> 1;
        };
    return new Frame(state, events, ending.iterations(), progress, true);
  }

  /** After the last frame: the result, or the exception if the run failed. */
  Result outcome() {
    if (failure != null) {
      throw failure;
    }
    return Objects.requireNonNull(result);
  }

  @Override
  public void close() {
    if (calls != null) {
      calls.close();
    }
    threads.close();
  }
}

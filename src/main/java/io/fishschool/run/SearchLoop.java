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
import io.fishschool.run.control.RunControl;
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
  private final Optimizer optimizer;
  private final RunStarted started;
  private final RunControl control;
  private final ParallelEvaluator evaluator;
  private @Nullable State state;
  private boolean opened;
  private boolean stateEmitted;
  private @Nullable Result result;
  private @Nullable SearchException failure;

  SearchLoop(SearchSettings settings) {
    this.optimizer = settings.optimizer();
    this.state = settings.from;
    this.started = optimizer.started(state == null ? settings.seed : state.parts().seed(), state);
    Duration time = started.limits().time();
    this.control =
        new RunControl(time == null ? null : time.minus(settings.elapsed), settings.pace);
    this.evaluator = new ParallelEvaluator(settings.problem, settings.threads, control);
  }

  RunStarted started() {
    return started;
  }

  RunControl control() {
    return control;
  }

  double evaluationSeconds() {
    return evaluator.seconds();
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
        state = optimizer.start(started.seed(), evaluator);
      } else if (stateEmitted) {
        Optional<StopReason> reason = optimizer.stopReason(state);
        StopReason stop = reason.isPresent() ? reason.get() : control.awaitNextIteration();
        if (stop != null) {
          return end(optimizer.result(state, stop));
        }
        state = optimizer.advance(state, evaluator);
      }
      stateEmitted = true;
      return Frame.of(state);
    } catch (SearchException e) {
      return end(cutShort(e));
    }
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
    evaluator.close();
  }
}

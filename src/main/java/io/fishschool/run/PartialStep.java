package io.fishschool.run;

import io.fishschool.algorithm.Optimizer;
import io.fishschool.algorithm.State;
import io.fishschool.event.Diagnostics;
import io.fishschool.event.Diagnostics.Convergence;
import io.fishschool.event.StopReason;
import io.fishschool.problem.Internal;
import io.fishschool.problem.Solution;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How far a run got after its last whole state, when the clock, a request or a kill ended it.
 *
 * @param best the best point by then
 * @param evaluations the points evaluated by then
 */
@Internal
public record PartialStep(Solution best, long evaluations) {

  /** The state, with this best point in place of its own. */
  public State into(State state) {
    State.Parts parts = state.parts();
    return new State(
        new State.Parts(
            parts.seed(),
            parts.iteration(),
            parts.evaluations(),
            parts.progress(),
            parts.random0(),
            parts.random1(),
            parts.horizon(),
            best,
            parts.tally(),
            parts.lastGain(),
            parts.memory()));
  }

  /**
   * How far to trust the point, by what the last whole state knew. A run with a newer point was
   * still gaining, unless that lies at an optimum which the state had found.
   */
  public Diagnostics diagnostics(Optimizer optimizer, @Nullable State last) {
    if (!best.valid()) {
      return Diagnostics.NONE;
    }
    if (last == null) {
      return new Diagnostics(Convergence.IMPROVING, evaluations, 0, 0, Map.of());
    }
    Diagnostics known = optimizer.result(into(last), StopReason.REQUESTED).diagnostics();
    boolean settled =
        known.convergence() == Convergence.CONVERGED
            || known.convergence() == Convergence.UNBOUNDED;
    return settled || best.equals(last.best())
        ? known
        : new Diagnostics(
            Convergence.IMPROVING, evaluations, known.starts(), known.agreeingStarts(), Map.of());
  }
}

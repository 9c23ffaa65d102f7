package io.fishschool.event;

import io.fishschool.problem.Solution;
import java.util.List;

/**
 * The last event of an iteration, with the school, the best point and the totals after it.
 *
 * @param iteration see {@link Event#iteration}
 * @param evaluations see {@link Event#evaluations}
 * @param progress the share of the iteration or evaluation limit used; 0 if there is neither
 * @param controls what steered the iteration
 * @param best the best point so far; not {@linkplain Solution#valid valid} until one is
 * @param school the fish
 * @param tally the run's running totals
 * @param optima the distinct optima so far, best first; none unless the run looks for several
 */
public record IterationCompleted(
    long iteration,
    long evaluations,
    double progress,
    Controls controls,
    Solution best,
    School school,
    Tally tally,
    List<Solution> optima)
    implements Event {
  /** An iteration without optima. */
  public IterationCompleted(
      long iteration,
      long evaluations,
      double progress,
      Controls controls,
      Solution best,
      School school,
      Tally tally) {
    this(iteration, evaluations, progress, controls, best, school, tally, List.of());
  }
}

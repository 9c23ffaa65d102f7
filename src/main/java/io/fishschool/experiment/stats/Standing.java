package io.fishschool.experiment.stats;

import io.fishschool.experiment.engine.RunOutcome;
import io.fishschool.experiment.plan.AlgorithmEntry;
import java.util.List;
import java.util.function.Predicate;

/**
 * One algorithm over all problems.
 *
 * @param algorithm the algorithm
 * @param cells one for each problem
 */
public record Standing(AlgorithmEntry algorithm, List<Cell> cells) {
  /** The mean of its ranks on the problems that are ranked; NaN while none is. */
  public double meanRank() {
    return cells.stream()
        .mapToDouble(Cell::rank)
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  /** How many of its runs have ended. */
  public int runs() {
    return count(run -> true);
  }

  /** How many of its runs meet the condition. */
  public int count(Predicate<RunOutcome> condition) {
    return cells.stream().mapToInt(cell -> cell.count(condition)).sum();
  }

  /** The share of its runs that found a feasible point. */
  public double feasibleRate() {
    return (double) count(RunOutcome::feasible) / runs();
  }

  /** The share of successes among its runs on problems with a goal; NaN if there are none. */
  public double successRate() {
    return (double) count(RunOutcome::successful)
        / cells.stream()
            .filter(cell -> cell.problem().goal() != null)
            .mapToInt(cell -> cell.outcomes().size())
            .sum();
  }
}

package io.fishschool.algorithm.local;

import io.fishschool.algorithm.kernel.StoredAs;
import io.fishschool.algorithm.sqp.SqpState;
import io.fishschool.problem.Batch;
import org.jspecify.annotations.Nullable;

/**
 * A local search under way: a descent, then descents from the discrete neighbours of its result.
 *
 * @param descent the descent under way, or the last one
 * @param centre the best result of its descents that have ended
 * @param neighbours the centre's neighbours that have yet to be descended from, best first
 * @param allowance the share of the horizon that it may take
 * @param spent the share that it has taken, its arithmetic included
 * @param gained whether it has moved by more than noise would explain
 * @param improvedBest whether it has clearly improved the best fish
 */
public record LocalSearchState(
    SqpState descent,
    @Nullable Batch centre,
    @Nullable Batch neighbours,
    double allowance,
    double spent,
    boolean gained,
    @StoredAs("led") boolean improvedBest) {
  /** While it improves the best fish, this much of what it spends is added to its allowance. */
  private static final double EXTENSION = 0.8;

  public static LocalSearchState of(SqpState descent, double allowance) {
    return new LocalSearchState(descent, null, null, allowance, 0, false, false);
  }

  /** This search after it took a further share of the horizon. */
  LocalSearchState charged(double share, boolean improving) {
    double allowed = improving ? allowance + EXTENSION * share : allowance;
    return new LocalSearchState(
        descent, centre, neighbours, allowed, spent + share, gained, improvedBest || improving);
  }
}

package io.fishschool.algorithm.hybrid;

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
 * @param gained whether it has got anywhere
 * @param led whether it has clearly improved the best fish
 */
record Excursion(
    Descent descent,
    @Nullable Batch centre,
    @Nullable Batch neighbours,
    double allowance,
    double spent,
    boolean gained,
    boolean led) {
  /** While it improves the best fish, this much of what it spends is added to its allowance. */
  private static final double REFUND = 0.8;

  static Excursion of(Descent descent, double allowance) {
    return new Excursion(descent, null, null, allowance, 0, false, false);
  }

  /** This excursion after it took a further share of the horizon. */
  Excursion charged(double share, boolean leading) {
    double allowed = leading ? allowance + REFUND * share : allowance;
    return new Excursion(
        descent, centre, neighbours, allowed, spent + share, gained, led || leading);
  }
}

package io.fishschool.algorithm.hybrid;

import io.fishschool.algorithm.kernel.Domain;
import io.fishschool.algorithm.kernel.Horizon;
import java.util.List;

/**
 * How a horizon is divided. Times are shares of it.
 *
 * @param evaluations its evaluations; an estimate if it counts iterations
 * @param iterations its iterations
 * @param dimension the number of variables
 * @param batchSize the number of points that each batch is a multiple of
 */
record Budget(double evaluations, double iterations, int dimension, int batchSize) {

  private static final double ALLOWANCE = 0.02;
  private static final double ALLOWANCE_PER_VARIABLE = 200;
  private static final double OPENING_PAUSE = 0.05;
  private static final double MEMETIC_PAUSE = 0.25;
  private static final double WIDE_PAUSE = 0.5;
  private static final double SHORT_PAUSE = 1.5;
  private static final double PAUSE = 7;
  private static final int SETTLING_STARTS = 8;
  private static final double SETTLED_FACTOR = 5;
  private static final int PER_ITERATION = 40;
  private static final double OPENING = 0.05;
  private static final double OPENING_PER_VARIABLE = 300;
  private static final double LEAST_EPOCH_PER_VARIABLE = 500;
  private static final List<Double> LENGTHS = List.of(OPENING, 0.1, 0.15, 0.45);
  private static final int OPENING_FISH = 16;
  private static final int RELAXED_FISH = 44;
  private static final int LEAST_FISH = 30;
  private static final int UNIT = 4;
  private static final int MOST_FISH = 500;
  private static final double FISH = 0.3;

  static Budget of(Horizon horizon, int dimension, int batchSize) {
    double estimate = (double) horizon.iterations() * PER_ITERATION;
    double evaluations = Math.min((double) horizon.evaluations(), estimate);

    return new Budget(
        Math.max(1, evaluations), (double) horizon.iterations(), dimension, Math.max(1, batchSize));
  }

  /** The share that one step of so many evaluations takes. */
  double share(double stepEvaluations) {
    return Math.max(stepEvaluations / evaluations, 1 / iterations);
  }

  /** When the opening ends, in which local searches have most of the evaluations. */
  double opening() {
    return Math.max(OPENING, Math.min(0.5, OPENING_PER_VARIABLE * dimension / evaluations));
  }

  /** The share that one local search may take. */
  double allowance() {
    return Math.max(ALLOWANCE, ALLOWANCE_PER_VARIABLE * dimension / evaluations);
  }

  /**
   * The pause before the next local search, as a multiple of what the one that ends now took. It is
   * short while local searches improve the best fish, where the school has moved along with them,
   * where it has no ranges to search in, and where many minima lie along exact equalities. It grows
   * once many separate starts have agreed, as one more is then unlikely to find anything new.
   */
  double pause(double now, boolean improvedBest, boolean manyMinima, int agreeing, Domain domain) {
    boolean settled = agreeing >= SETTLING_STARTS && !domain.anyWide() && !manyMinima;
    if ((now < opening() && !settled) || improvedBest) {
      return OPENING_PAUSE;
    }
    if (manyMinima && domain.exact()) {
      return MEMETIC_PAUSE;
    }
    if (domain.anyWide()) {
      return WIDE_PAUSE;
    }
    boolean weakSchool = domain.discrete().length > 0 || domain.exact() || batchSize > 1;
    return (weakSchool ? SHORT_PAUSE : PAUSE) * (settled ? SETTLED_FACTOR : 1);
  }

  /** When an epoch that begins now ends. None is planned too short for a school to converge. */
  double epochEnd(int number, double now) {
    double least = LEAST_EPOCH_PER_VARIABLE * dimension / evaluations;
    double length = number < LENGTHS.size() ? LENGTHS.get(number) : 1;
    double end = number == 0 ? opening() : now + Math.max(least, length);
    return end + least > 1 ? 1 : end;
  }

  /** The first size of an epoch's school. */
  int fish(int number, double length) {
    double size = FISH * Math.sqrt(length * evaluations);
    int most = number == Epoch.RELAXED ? RELAXED_FISH : MOST_FISH;
    return filled(number == 0 ? OPENING_FISH : (int) Math.max(LEAST_FISH, Math.min(most, size)));
  }

  /** The least school of at least so many fish that fills its batches. */
  int filled(int fish) {
    int unit = batchSize > 1 ? batchSize : UNIT;
    return (fish + unit - 1) / unit * unit;
  }
}

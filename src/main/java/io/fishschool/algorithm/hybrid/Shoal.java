package io.fishschool.algorithm.hybrid;

import io.fishschool.problem.Batch;
import io.fishschool.problem.Solution;

/**
 * The school between two generations.
 *
 * @param fish the fish
 * @param leaders each one's leader
 * @param wake the coordinates that each one had before it last improved
 * @param habits what kind of move has lately succeeded
 * @param epsilon the epsilon that ranks them
 * @param stride the mean size of the last moves that improved, as a fraction of the ranges
 */
record Shoal(
    Batch fish, int[] leaders, double[] wake, Habits habits, double epsilon, double stride) {
  private static final double AGREEMENT = 1e-9;
  private static final double HOPELESS = 1e-2;

  /** This school without its worst fish, if it has more than so many. */
  Shoal shrunkTo(int size) {
    if (size >= fish.size()) {
      return this;
    }
    int[] staying = Ranking.best(fish, epsilon, size);
    int dimension = wake.length / fish.size();
    double[] left = new double[size * dimension];
    for (int i = 0; i < size; i++) {
      System.arraycopy(wake, staying[i] * dimension, left, i * dimension, dimension);
    }
    return new Shoal(
        fish.select(staying), Links.among(leaders, staying), left, habits, epsilon, stride);
  }

  /**
   * Whether the school has nothing more to tell: its fish have the same values, or differ by far
   * less than they lag behind the best fish.
   */
  boolean converged(Solution best) {
    if (epsilon > 0) {
      return false;
    }
    double cost = fish.cost()[0];
    double violation = fish.violation()[0];
    return violation > best.violation()
        ? agree(fish.violation(), HOPELESS * (violation - best.violation()))
        : agree(fish.violation(), 0) && agree(fish.cost(), HOPELESS * (cost - best.cost()));
  }

  private static boolean agree(double[] values, double slack) {
    double most = Math.max(slack, AGREEMENT * Math.abs(values[0]));
    for (double value : values) {
      if (!(Math.abs(value - values[0]) <= most)) {
        return false;
      }
    }
    return true;
  }

  /** Whether no fish has a value. */
  boolean lost() {
    for (int i = 0; i < fish.size(); i++) {
      if (fish.valid(i)) {
        return false;
      }
    }
    return true;
  }

  /** The best fish, as a batch of its own. */
  Batch top() {
    return Ranking.topFish(fish, epsilon);
  }
}

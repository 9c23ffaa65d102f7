package io.fishschool.algorithm.hybrid;

import io.fishschool.problem.Batch;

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

  /** Whether all fish have the same values, so that the school has nothing more to tell. */
  boolean converged() {
    return epsilon == 0 && agree(fish.cost()) && agree(fish.violation());
  }

  private static boolean agree(double[] values) {
    for (double value : values) {
      if (!(Math.abs(value - values[0]) <= AGREEMENT * Math.abs(values[0]))) {
        return false;
      }
    }
    return Double.isFinite(values[0]);
  }

  /** The best fish, as a batch of its own. */
  Batch top() {
    return fish.select(Ranking.top(fish, epsilon));
  }
}

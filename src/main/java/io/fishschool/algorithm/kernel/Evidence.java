package io.fishschool.algorithm.kernel;

/**
 * What an algorithm knows of the run's best point.
 *
 * @param localOptimum whether a search has shown that no small step improves it
 * @param unbounded whether the objective keeps improving as a variable runs off
 * @param starts how many searches began apart from each other
 * @param agreeingStarts how many of them ended at it
 * @param multipliers each constraint's Lagrange multiplier there; none if they are unknown
 */
public record Evidence(
    boolean localOptimum, boolean unbounded, int starts, int agreeingStarts, double[] multipliers) {
  /** For an algorithm that knows nothing of it. */
  public static Evidence none() {
    return new Evidence(false, false, 0, 0, new double[0]);
  }
}

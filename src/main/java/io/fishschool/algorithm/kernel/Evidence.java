package io.fishschool.algorithm.kernel;

import java.util.function.Supplier;

/**
 * What an algorithm knows of the run's best point.
 *
 * @param localOptimum whether a search has shown that no small step improves it
 * @param repeated whether more than one descent shows that, be they separate or not
 * @param unbounded whether the objective keeps improving as a variable runs off
 * @param starts how many searches began apart from each other, and owed each other nothing
 * @param agreeingStarts how many of them reached its objective
 * @param differing the variables in which points that reached it differ
 * @param gains works out by how much the cost falls for each unit that each constraint's limit is
 *     raised. It gives NaN for one that is unknown, and none if all are.
 */
public record Evidence(
    boolean localOptimum,
    boolean repeated,
    boolean unbounded,
    int starts,
    int agreeingStarts,
    int[] differing,
    Supplier<double[]> gains) {
  /**
   * Where there are searches by dives among the starts, so many that agree confirm a result, if no
   * more have missed it. Tuned: by trial on MINLPLib, the hard cases and random models of six
   * kinds, with seeds 11 to 16.
   */
  private static final int AGREEING_DIVES = 6;

  /** For a point whose gains are all unknown. */
  public static double[] noGains() {
    return new double[0];
  }

  /** For an algorithm that knows nothing of it. */
  public static Evidence none() {
    return new Evidence(false, false, false, 0, 0, new int[0], Evidence::noGains);
  }

  /** Whether the starts agree well enough for a model that has had dives. */
  public boolean enoughForDives() {
    return agreeingStarts >= Math.max(AGREEING_DIVES, starts - agreeingStarts);
  }

  /** Whether the fewest agreeing starts could still be {@link #enoughForDives}. */
  public boolean maySoonBeEnoughForDives() {
    return agreeingStarts < AGREEING_DIVES && starts - agreeingStarts <= AGREEING_DIVES;
  }
}

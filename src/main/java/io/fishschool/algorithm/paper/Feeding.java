package io.fishschool.algorithm.paper;

import java.util.Arrays;

/** How fish gain weight, between 1 and {@code scale}. An invalid fish is the lightest. */
record Feeding(double scale) {
  double[] initialWeights(int fish) {
    double[] weights = new double[fish];
    Arrays.fill(weights, scale / 2);
    return weights;
  }

  /** Each fish gains its share of the greatest improvement (7). */
  double[] byGain(double[] weights, Moved moved) {
    double greatest = moved.greatestGain();
    double[] fed = new double[weights.length];
    for (int i = 0; i < fed.length; i++) {
      double gained = greatest > 0 ? moved.gain()[i] / greatest : 0;
      fed[i] =
          moved.value()[i] == Double.POSITIVE_INFINITY ? 1 : Math.min(scale, weights[i] + gained);
    }
    return fed;
  }

  /** A fish's weight is its place between the best and the worst value ever seen (11). */
  double[] byValue(double[] values, Extremes seen) {
    // Halves, because the span of two finite values can overflow.
    double span = seen.max() / 2 - seen.min() / 2;
    double[] fed = new double[values.length];
    for (int i = 0; i < fed.length; i++) {
      double place = span > 0 ? (values[i] / 2 - seen.min() / 2) / span : 0;
      fed[i] = values[i] == Double.POSITIVE_INFINITY ? 1 : scale + (1 - scale) * place;
    }
    return fed;
  }
}

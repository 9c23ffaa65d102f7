package io.fishschool.algorithm.paper;

/** The least and the greatest finite value that the fish have had. */
record Extremes(double min, double max) {
  static Extremes none() {
    return new Extremes(Double.MAX_VALUE, -Double.MAX_VALUE);
  }

  Extremes including(double[] values) {
    double least = min;
    double greatest = max;
    for (double value : values) {
      if (value < least) {
        least = value;
      }
      if (value > greatest && value != Double.POSITIVE_INFINITY) {
        greatest = value;
      }
    }
    return new Extremes(least, greatest);
  }
}

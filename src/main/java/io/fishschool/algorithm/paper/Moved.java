package io.fishschool.algorithm.paper;

/**
 * The school after its individual moves. The collective moves then work in its arrays.
 *
 * @param x the positions
 * @param dx each fish's displacement
 * @param value the phase's objective at the positions
 * @param gain each fish's improvement {@code df}: finite, and 0 unless it improved
 */
record Moved(double[] x, double[] dx, double[] value, double[] gain) {
  static Moved between(double[] from, double[] to, double[] value, double[] gain) {
    double[] dx = new double[to.length];
    for (int at = 0; at < dx.length; at++) {
      dx[at] = to[at] - from[at];
    }
    return new Moved(to, dx, value, gain);
  }

  double greatestGain() {
    double greatest = 0;
    for (double df : gain) {
      greatest = Math.max(greatest, df);
    }
    return greatest;
  }
}

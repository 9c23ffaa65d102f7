package io.fishschool.algorithm.paper;

/**
 * The school after its individual moves. A fish's displacement is {@code to - from}.
 *
 * @param from the positions before
 * @param to the positions after
 * @param value the phase's objective at the positions after
 * @param gain each fish's improvement {@code df}: finite, and 0 unless it improved
 */
record Moved(double[] from, double[] to, double[] value, double[] gain) {
  double greatestGain() {
    double greatest = 0;
    for (double df : gain) {
      greatest = Math.max(greatest, df);
    }
    return greatest;
  }
}

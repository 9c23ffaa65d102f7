package io.fishschool.algorithm.paper;

import io.fishschool.problem.Space;

/**
 * The bounds, and distances in which each variable's range counts as 1.
 *
 * <p>The bounds are repeated for every fish, in step with the school's coordinates. One flat loop
 * over those compiles to vector instructions, and a short loop for each fish does not.
 */
final class Box {
  final int dimension;
  final int[] discrete;
  final double[] lower;
  final double[] upper;
  final double[] range;
  private final double[] perRange;

  Box(Space space, int fish) {
    dimension = space.dimension();
    discrete = space.discrete();
    lower = repeated(space.lower(), fish);
    upper = repeated(space.upper(), fish);
    range = repeated(space.range(), fish);
    perRange = new double[dimension];
    for (int j = 0; j < dimension; j++) {
      perRange[j] = range[j] >= Double.MIN_NORMAL ? 1 / range[j] : 0;
    }
  }

  private static double[] repeated(double[] row, int times) {
    double[] rows = new double[row.length * times];
    for (int at = 0; at < rows.length; at += row.length) {
      System.arraycopy(row, 0, rows, at, row.length);
    }
    return rows;
  }

  /** Moves each coordinate that is past a bound onto it. */
  double[] clamp(double[] x) {
    double[] least = lower;
    double[] greatest = upper;
    for (int at = 0; at < x.length; at++) {
      x[at] = Math.min(Math.max(x[at], least[at]), greatest[at]);
    }
    return x;
  }

  /** The distance between the points that start at {@code a[i]} and {@code b[k]}. */
  double distance(double[] a, int i, double[] b, int k) {
    double squares = 0;
    for (int j = 0; j < perRange.length; j++) {
      double gap = (a[i + j] - b[k + j]) * perRange[j];
      squares += gap * gap;
    }
    return Math.sqrt(squares);
  }
}

package io.fishschool.algorithm.paper;

import io.fishschool.problem.Space;

/** The bounds, and distances in which each variable's range counts as 1. */
final class Box {
  final int dimension;
  final double[] range;
  final int[] discrete;
  private final double[] lower;
  private final double[] upper;
  private final double[] perRange;

  Box(Space space) {
    dimension = space.dimension();
    range = space.range();
    discrete = space.discrete();
    lower = space.lower();
    upper = space.upper();
    perRange = new double[dimension];
    for (int j = 0; j < dimension; j++) {
      perRange[j] = range[j] >= Double.MIN_NORMAL ? 1 / range[j] : 0;
    }
  }

  double upper(int j) {
    return upper[j];
  }

  double clamp(int j, double value) {
    return value < lower[j] ? lower[j] : value > upper[j] ? upper[j] : value;
  }

  /** The distance between the points that start at {@code a[i]} and {@code b[k]}. */
  double distance(double[] a, int i, double[] b, int k) {
    double squares = 0;
    for (int j = 0; j < dimension; j++) {
      double gap = (a[i + j] - b[k + j]) * perRange[j];
      squares += gap * gap;
    }
    return Math.sqrt(squares);
  }
}

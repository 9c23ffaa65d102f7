package io.fishschool.algorithm.qp;

import io.fishschool.algorithm.linalg.Vectors;

/**
 * The steps that linear limits allow. Limit {@code k} holds {@code low[k] <= value <= high[k]}. The
 * first limits are on the products with the normals, and the rest on the step's own coordinates.
 *
 * @param normals each of length 1, or 0 if its limits are infinite
 * @param low the lower limits, which may be infinite
 * @param high the upper limits, likewise
 */
public record Polytope(double[][] normals, double[] low, double[] high) {
  int dimension() {
    return low.length - normals.length;
  }

  /** The value that limit {@code k} bounds, at a step. */
  double value(int k, double[] step) {
    return k < normals.length ? Vectors.dot(normals[k], step) : step[k - normals.length];
  }
}

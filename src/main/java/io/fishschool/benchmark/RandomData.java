package io.fishschool.benchmark;

import static io.fishschool.benchmark.Terms.dot;

import java.util.Arrays;
import java.util.Random;

/**
 * The shifts and matrices of a generated instance. They come from {@link Random}, whose sequences
 * the JDK specifies, so a number means one instance.
 */
final class RandomData {
  private final Random random;

  RandomData(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
  }

  double[] uniform(int dimension, double least, double greatest) {
    double[] point = new double[dimension];
    Arrays.setAll(point, unused -> least + random.nextDouble() * (greatest - least));
    return point;
  }

  /** Gram-Schmidt on normal vectors, twice over so that rounding leaves them orthogonal. */
  double[][] orthogonal(int dimension) {
    double[][] basis = new double[dimension][dimension];
    for (int i = 0; i < dimension; i++) {
      double[] vector = basis[i];
      Arrays.setAll(vector, unused -> random.nextGaussian());
      for (int k = 0; k < 2 * i; k++) {
        add(vector, -dot(vector, basis[k % i]), basis[k % i]);
      }
      double length = Math.sqrt(dot(vector, vector));
      Arrays.setAll(vector, j -> vector[j] / length);
    }
    return basis;
  }

  /** {@code U S V}, with singular values spaced geometrically from 1 to the condition number. */
  double[][] conditioned(int dimension, double conditionNumber) {
    double[][] left = orthogonal(dimension);
    double[][] right = orthogonal(dimension);
    double[][] matrix = new double[dimension][dimension];
    for (int k = 0; k < dimension; k++) {
      double singular = StrictMath.pow(conditionNumber, k / (dimension - 1.0));
      for (int i = 0; i < dimension; i++) {
        add(matrix[i], singular * right[k][i], left[k]);
      }
    }
    return matrix;
  }

  private static void add(double[] to, double factor, double[] vector) {
    for (int j = 0; j < to.length; j++) {
      to[j] += factor * vector[j];
    }
  }
}

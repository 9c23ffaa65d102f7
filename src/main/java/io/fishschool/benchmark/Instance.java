package io.fishschool.benchmark;

import java.util.Arrays;
import java.util.Random;

/**
 * The data of one CEC 2010 problem.
 *
 * @param label {@code official}, or {@code generated-N}
 * @param origin the shift {@code o}
 * @param columns the columns of the matrix {@code M}; none where the problem has no matrix
 */
record Instance(String label, double[] origin, double[][] columns) {
  private static final double CONDITION_NUMBER = 100;

  /** Uses {@link Random}, whose sequences the JDK specifies, so a number means one instance. */
  static Instance generate(Cec2010 problem, int dimension, int number) {
    var random = new Random((number * 100L + problem.number()) * 0x9E3779B97F4A7C15L);
    double[] origin = new double[dimension];
    for (int i = 0; i < dimension; i++) {
      origin[i] =
          problem.leastShift + random.nextDouble() * (problem.greatestShift - problem.leastShift);
    }
    double[][] columns = problem.hasMatrix() ? orthogonal(dimension, random) : new double[0][];
    return new Instance(
        "generated-" + number,
        origin,
        problem.illConditioned() ? stretch(columns, random) : columns);
  }

  /** Gram-Schmidt on normal vectors, twice over so that rounding leaves them orthogonal. */
  private static double[][] orthogonal(int dimension, Random random) {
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
  private static double[][] stretch(double[][] left, Random random) {
    int dimension = left.length;
    double[][] right = orthogonal(dimension, random);
    double[][] columns = new double[dimension][dimension];
    for (int k = 0; k < dimension; k++) {
      double singular = StrictMath.pow(CONDITION_NUMBER, k / (dimension - 1.0));
      for (int i = 0; i < dimension; i++) {
        add(columns[i], singular * right[k][i], left[k]);
      }
    }
    return columns;
  }

  /** Shifts in place, which is safe because a built-in problem's model has the array to itself. */
  double[] shift(double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] -= origin[i];
    }
    return x;
  }

  /** {@code (z + pivot) M - pivot}, with the point as a row. */
  double[] rotate(double[] z, double pivot) {
    double[] y = new double[z.length];
    for (int i = 0; i < y.length; i++) {
      double[] column = columns[i];
      double sum = 0;
      for (int k = 0; k < z.length; k++) {
        sum += (z[k] + pivot) * column[k];
      }
      y[i] = sum - pivot;
    }
    return y;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }

  private static void add(double[] to, double factor, double[] vector) {
    for (int j = 0; j < to.length; j++) {
      to[j] += factor * vector[j];
    }
  }
}

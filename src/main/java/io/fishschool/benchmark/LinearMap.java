package io.fishschool.benchmark;

/** A square matrix that multiplies points: entry {@code i} of the result uses row {@code i}. */
record LinearMap(double[][] rows) {
  /** The map that has the point as a row on the left of this matrix. */
  static LinearMap ofColumns(double[][] matrix) {
    double[][] rows = new double[matrix.length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int k = 0; k < matrix.length; k++) {
        rows[i][k] = matrix[k][i];
      }
    }
    return new LinearMap(rows);
  }

  double[] apply(double[] z) {
    return apply(z, new double[z.length]);
  }

  /** Writes the product into {@code y}, which is another array than {@code z}, and returns it. */
  double[] apply(double[] z, double[] y) {
    int i = 0;
    // Four rows at a time, because one sum alone waits for each of its additions.
    for (; i + 3 < y.length; i += 4) {
      double[] first = rows[i];
      double[] second = rows[i + 1];
      double[] third = rows[i + 2];
      double[] fourth = rows[i + 3];
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      for (int k = 0; k < z.length; k++) {
        a += first[k] * z[k];
        b += second[k] * z[k];
        c += third[k] * z[k];
        d += fourth[k] * z[k];
      }
      y[i] = a;
      y[i + 1] = b;
      y[i + 2] = c;
      y[i + 3] = d;
    }
    for (; i < y.length; i++) {
      y[i] = Terms.dot(rows[i], z);
    }
    return y;
  }
}

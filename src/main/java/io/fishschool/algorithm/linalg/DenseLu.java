package io.fishschool.algorithm.linalg;

import java.util.stream.IntStream;

/** The LU factorisation of a square matrix, with partial pivoting. */
public final class DenseLu {
  private final double[][] rows;
  private final int[] order;

  /** Takes over the matrix. If it is singular, solutions are not finite. */
  public DenseLu(double[][] matrix) {
    rows = matrix;
    order = IntStream.range(0, rows.length).toArray();
    for (int k = 0; k < rows.length; k++) {
      int pivot = k;
      for (int i = k + 1; i < rows.length; i++) {
        pivot = Math.abs(rows[i][k]) > Math.abs(rows[pivot][k]) ? i : pivot;
      }
      swap(k, pivot);
      double[] top = rows[k];
      for (int i = k + 1; i < rows.length; i++) {
        double[] row = rows[i];
        double factor = row[k] / top[k];
        row[k] = factor;
        for (int j = k + 1; j < row.length; j++) {
          row[j] -= factor * top[j];
        }
      }
    }
  }

  private void swap(int a, int b) {
    double[] row = rows[a];
    rows[a] = rows[b];
    rows[b] = row;
    int place = order[a];
    order[a] = order[b];
    order[b] = place;
  }

  /** The {@code x} for which the matrix times {@code x} is {@code right}. */
  public double[] solve(double[] right) {
    int n = rows.length;
    double[] x = new double[n];
    for (int i = 0; i < n; i++) {
      x[i] = right[order[i]] - Vectors.dot(rows[i], x, 0, i);
    }
    for (int i = n - 1; i >= 0; i--) {
      x[i] = (x[i] - Vectors.dot(rows[i], x, i + 1, n)) / rows[i][i];
    }
    return x;
  }
}

package io.fishschool.algorithm.qp;

import io.fishschool.algorithm.linalg.Vectors;

/**
 * A positive definite estimate of the Lagrangian's Hessian, {@code H = R'R}. Only the triangular
 * factor is kept, so an update costs O(n^2) and rounding cannot make it indefinite.
 *
 * @param factor the rows of the upper triangle {@code R}; none for the identity
 */
public record Hessian(double[][] factor) {
  private static final double DAMPING = 0.2;
  private static final double LEAST_SHRINK = 0.2;

  static Hessian identity() {
    return new Hessian(new double[0][]);
  }

  /** The same curvature in each of so many directions. */
  public static Hessian uniform(int size, double hessian) {
    double[][] factor = new double[size][size];
    for (int i = 0; i < size; i++) {
      factor[i][i] = Math.sqrt(hessian);
    }
    return new Hessian(factor);
  }

  /** Overwrites the leading entries of {@code v} with the solution of {@code R'x = v}. */
  void solveTransposed(double[] v) {
    for (int i = 0; i < factor.length; i++) {
      if (v[i] != 0) {
        double[] row = factor[i];
        double x = v[i] / row[i];
        v[i] = x;
        for (int j = i + 1; j < row.length; j++) {
          v[j] -= x * row[j];
        }
      }
    }
  }

  /** Overwrites the leading entries of {@code v} with the solution of {@code Rx = v}. */
  void solve(double[] v) {
    for (int i = factor.length - 1; i >= 0; i--) {
      v[i] = (v[i] - Vectors.dot(factor[i], v, i + 1, factor.length)) / factor[i][i];
    }
  }

  /**
   * The BFGS update for a step and the change of gradient along it, with Powell's damping. An
   * estimate that proved too steep first shrinks as a whole, which BFGS alone is slow to do.
   */
  public Hessian updated(double[] step, double[] change) {
    int n = factor.length;
    double[] image = new double[n];
    double[] expected = new double[n];
    for (int i = 0; i < n; i++) {
      image[i] = Vectors.dot(factor[i], step, i, n);
      Vectors.add(expected, image[i], factor[i]);
    }
    double believed = Vectors.dot(image, image);
    double found = Vectors.dot(step, change);
    if (!(believed > 0 && Double.isFinite(believed + found))) {
      return this;
    }
    double shrink = found > 0 ? Math.max(LEAST_SHRINK, Math.min(1, found / believed)) : 1;
    double steep = shrink * believed;
    double trust = found < DAMPING * steep ? (1 - DAMPING) * steep / (steep - found) : 1;
    double damped = trust * found + (1 - trust) * steep;
    double[] right = Vectors.times(trust / Math.sqrt(damped), change);
    Vectors.add(right, (1 - trust) * shrink / Math.sqrt(damped), expected);
    Vectors.add(right, -Math.sqrt(shrink / believed), expected);
    return plus(Math.sqrt(shrink), Vectors.times(1 / Math.sqrt(believed), image), right);
  }

  /** The factor {@code scale * R + left * right'}, made triangular again by rotations. */
  private Hessian plus(double scale, double[] left, double[] right) {
    int n = factor.length;
    double[][] rows = new double[n][];
    for (int i = 0; i < n; i++) {
      rows[i] = Vectors.times(scale, factor[i]);
    }
    double rest = left[n - 1];
    for (int i = n - 2; i >= 0; i--) {
      Vectors.rotate(rows[i], rows[i + 1], i, left[i], rest);
      rest = rest == 0 ? left[i] : Math.sqrt(left[i] * left[i] + rest * rest);
    }
    Vectors.add(rows[0], rest, right);
    for (int i = 0; i + 1 < n; i++) {
      Vectors.rotate(rows[i], rows[i + 1], i, rows[i][i], rows[i + 1][i]);
      rows[i + 1][i] = 0;
    }
    for (int i = 0; i < n; i++) {
      if (rows[i][i] == 0 || !Double.isFinite(Vectors.dot(rows[i], rows[i], i, n))) {
        return this;
      }
    }
    return new Hessian(rows);
  }
}

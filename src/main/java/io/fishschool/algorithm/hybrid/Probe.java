package io.fishschool.algorithm.hybrid;

import io.fishschool.algorithm.kernel.Turn;
import io.fishschool.problem.Batch;

/** A way to take finite differences. All its points go to the evaluator as one batch. */
enum Probe {
  /** One point to a variable, good to about half the digits. */
  FORWARD(1, 1.5e-8),
  /** Two points to a variable, for the last digits of an optimum. */
  CENTRAL(2, 2e-7);

  private static final double LEAST_SIZE = 0.01;
  private static final double MOST_SIZE = 100;

  private final int points;
  private final double width;

  Probe(int points, double width) {
    this.points = points;
    this.width = width;
  }

  /** The slopes at a valid point along some variables. One that cannot be measured is 0. */
  Linearisation at(Batch point, int[] variables, Terrain terrain, Turn turn) {
    Batch probes = turn.evaluate(around(point.x(), variables, terrain));
    if (this == FORWARD && anyInvalid(probes)) {
      // At the edge of an undefined region the other side may have a value.
      return CENTRAL.at(point, variables, terrain, turn);
    }
    int dimension = terrain.dimension();
    int count = terrain.constraints();
    double[] gradient = new double[variables.length];
    double[][] jacobian = new double[count][];
    for (int k = 0; k < count; k++) {
      jacobian[k] = new double[variables.length];
    }
    for (int i = 0; i < variables.length; i++) {
      int j = variables[i];
      boolean ahead = probes.valid(points * i);
      boolean behind = this == CENTRAL && probes.valid(2 * i + 1);
      Batch to = ahead ? probes : point;
      Batch from = behind ? probes : point;
      int a = ahead ? points * i : 0;
      int b = behind ? 2 * i + 1 : 0;
      double run = to.x()[a * dimension + j] - from.x()[b * dimension + j];
      double scale = run == 0 ? 0 : terrain.range()[j] / run;
      gradient[i] = scale * (to.cost()[a] - from.cost()[b]);
      for (int k = 0; k < count; k++) {
        jacobian[k][i] =
            scale * (to.constraints()[a * count + k] - from.constraints()[b * count + k]);
      }
    }
    return new Linearisation(terrain, point, variables, gradient, jacobian);
  }

  private double[] around(double[] x, int[] variables, Terrain terrain) {
    double[] rows = new double[points * variables.length * x.length];
    for (int at = 0; at < rows.length; at += x.length) {
      System.arraycopy(x, 0, rows, at, x.length);
    }
    for (int i = 0; i < variables.length; i++) {
      int j = variables[i];
      // Rounding grows with the value, but a probe relative to it alone would be 0 at the origin.
      double range = terrain.range()[j];
      double size = Math.min(MOST_SIZE * range, Math.max(Math.abs(x[j]), LEAST_SIZE * range));
      double offset = Math.max(width * size, 4 * Math.ulp(x[j]));
      offset = x[j] + offset <= terrain.upper()[j] ? offset : -offset;
      rows[points * i * x.length + j] = terrain.clamp(j, x[j] + offset);
      if (this == CENTRAL) {
        rows[(2 * i + 1) * x.length + j] = terrain.clamp(j, x[j] - offset);
      }
    }
    return rows;
  }

  private static boolean anyInvalid(Batch batch) {
    for (int i = 0; i < batch.size(); i++) {
      if (!batch.valid(i)) {
        return true;
      }
    }
    return false;
  }
}

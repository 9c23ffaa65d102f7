package io.fishschool.algorithm.sqp;

import io.fishschool.algorithm.kernel.Domain;
import io.fishschool.problem.Batch;

/** A way to take finite differences. All its points go to the evaluator as one batch. */
enum FiniteDifference {
  /** One point to a variable, good to about half the digits. */
  FORWARD(1, 1.5e-8, 0),
  /** Two points to a variable, for the last digits of an optimum. */
  CENTRAL(2, 2e-7, 0),
  /** Two points far enough apart to see past noise, rounded output and discrete values. */
  WIDE(2, 2e-7, 1e-3);

  private static final double LEAST_SIZE = 0.01;
  private static final double MOST_SIZE = 100;

  private final int points;
  private final double ofSize;
  private final double ofRange;

  FiniteDifference(int points, double ofSize, double ofRange) {
    this.points = points;
    this.ofSize = ofSize;
    this.ofRange = ofRange;
  }

  /** How many points it takes for so many variables. */
  int points(int variables) {
    return points * variables;
  }

  /** The rows of coordinates to evaluate for the slopes at {@code x} along some variables. */
  double[] around(double[] x, int[] variables, Domain domain) {
    double[] rows = new double[points(variables.length) * x.length];
    for (int at = 0; at < rows.length; at += x.length) {
      System.arraycopy(x, 0, rows, at, x.length);
    }
    for (int i = 0; i < variables.length; i++) {
      int j = variables[i];
      double offset = offset(x[j], domain.range()[j]);
      offset = domain.whole()[j] ? Math.max(1, offset) : offset;
      offset = x[j] + offset <= domain.upper()[j] ? offset : -offset;
      rows[points * i * x.length + j] = domain.place(j, x[j] + offset);
      if (points == 2) {
        rows[(2 * i + 1) * x.length + j] = domain.place(j, x[j] - offset);
      }
    }
    return rows;
  }

  private double offset(double coordinate, double range) {
    // Rounding grows with the value, but a probe relative to it alone would be 0 at the origin.
    double size = Math.min(MOST_SIZE * range, Math.max(Math.abs(coordinate), LEAST_SIZE * range));
    return Math.max(Math.max(ofSize * size, ofRange * range), 4 * Math.ulp(coordinate));
  }

  /**
   * The slopes at a valid point, from the evaluated points {@link #around} it. One that cannot be
   * measured is 0.
   */
  Linearisation slopes(
      Batch point, Batch probes, int[] variables, Domain domain, SqpContext context) {
    if (this == FORWARD && anyInvalid(probes)) {
      // At the edge of an undefined region the other side may have a value.
      Batch both = context.evaluate(CENTRAL.around(point.x(), variables, domain));
      return CENTRAL.slopes(point, both, variables, domain, context);
    }
    int dimension = domain.dimension();
    int count = domain.constraints();
    double[] gradient = new double[variables.length];
    double[][] jacobian = new double[count][];
    for (int k = 0; k < count; k++) {
      jacobian[k] = new double[variables.length];
    }
    for (int i = 0; i < variables.length; i++) {
      int j = variables[i];
      boolean ahead = probes.valid(points * i);
      boolean behind = points == 2 && probes.valid(2 * i + 1);
      Batch to = ahead ? probes : point;
      Batch from = behind ? probes : point;
      int a = ahead ? points * i : 0;
      int b = behind ? 2 * i + 1 : 0;
      double run = to.x()[a * dimension + j] - from.x()[b * dimension + j];
      double scale = run == 0 ? 0 : domain.range()[j] / run;
      gradient[i] = scale * (to.cost()[a] - from.cost()[b]);
      for (int k = 0; k < count; k++) {
        jacobian[k][i] =
            scale * (to.constraints()[a * count + k] - from.constraints()[b * count + k]);
      }
    }
    return new Linearisation(domain, point, variables, gradient, jacobian);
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

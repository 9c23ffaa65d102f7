package io.fishschool.algorithm.sqp;

import io.fishschool.algorithm.kernel.Domain;
import io.fishschool.algorithm.linalg.Vectors;
import io.fishschool.algorithm.qp.Polytope;
import io.fishschool.problem.Batch;
import java.util.Arrays;

/**
 * The problem to first order around a point. Steps are in fractions of each variable's range and
 * constraints in distances along their unit normals, so the units of neither matter.
 */
final class Linearisation {
  private static final double ROUNDING = 1e-15;
  private static final double STEP_ERROR = 1e-8;
  private static final double BAND = 0.9999999;

  private static final double MISPREDICTION = 0.1;

  private final Domain domain;
  private final Batch point;
  private final int[] variables;
  private final double[] gradient;
  private final double[][] normals;
  private final double[] gradientNorms;
  private final double[] limits;

  /** Takes over the Jacobian, one row to a constraint. */
  Linearisation(
      Domain domain, Batch point, int[] variables, double[] gradient, double[][] jacobian) {
    this.domain = domain;
    this.point = point;
    this.variables = variables;
    this.gradient = gradient;
    this.normals = jacobian;
    this.gradientNorms = new double[jacobian.length];
    this.limits = new double[jacobian.length];
    for (int k = 0; k < jacobian.length; k++) {
      double[] row = jacobian[k];
      double length = Vectors.length(row);
      double terms = 0;
      if (length > 0 && Double.isFinite(length)) {
        gradientNorms[k] = length;
        for (int i = 0; i < row.length; i++) {
          terms += Math.abs(row[i] * point.x()[variables[i]]) / domain.range()[variables[i]];
          row[i] /= length;
        }
      } else {
        Arrays.fill(row, 0);
      }
      // A point aimed at the very edge would fall outside by rounding half of the time.
      double margin = ROUNDING * terms;
      limits[k] = domain.equality()[k] ? Math.max(0, BAND * domain.tolerance() - margin) : -margin;
    }
  }

  Batch point() {
    return point;
  }

  double[] gradient() {
    return gradient;
  }

  /** The gradient of the Lagrangian, for multipliers in the constraints' own units. */
  double[] lagrangian(double[] multipliers) {
    double[] sum = gradient.clone();
    for (int k = 0; k < multipliers.length; k++) {
      if (multipliers[k] != 0) {
        Vectors.add(sum, multipliers[k] * gradientNorms[k], normals[k]);
      }
    }
    return sum;
  }

  /** Multipliers per unit of distance from each constraint, per unit of its value instead. */
  double[] perValue(double[] perDistance) {
    double[] converted = new double[perDistance.length];
    for (int k = 0; k < converted.length; k++) {
      converted[k] = perValue(k, perDistance[k]);
    }
    return converted;
  }

  private double perValue(int k, double perDistance) {
    return gradientNorms[k] > 0 ? perDistance / gradientNorms[k] : 0;
  }

  /** By how much a point misses the value that steps aim at for constraint {@code k}. */
  double miss(int k, Batch at) {
    double value = at.constraints()[k];
    return Math.max(0, (domain.equality()[k] ? Math.abs(value) : value) - limits[k]);
  }

  /** How far a point is from meeting the constraints: the root of the squared distances' sum. */
  double distance(Batch at) {
    double squares = 0;
    for (int k = 0; k < limits.length; k++) {
      double distance = perValue(k, miss(k, at));
      squares += distance * distance;
    }
    return at.valid(0) ? Math.sqrt(squares) : Double.POSITIVE_INFINITY;
  }

  /**
   * The steps from a point nearby that stay in the box and meet the constraints, by these slopes.
   *
   * @param inset how far inside the constraints to aim, as a distance
   */
  Polytope around(Batch from, double inset) {
    Polytope polytope = box(from, normals);
    for (int k = 0; k < limits.length; k++) {
      boolean equality = domain.equality()[k];
      double value = from.constraints()[k];
      double limit = limits[k] - inset * gradientNorms[k];
      limit = equality ? Math.max(0, limit) : limit;
      boolean flat = gradientNorms[k] == 0;
      polytope.high()[k] = flat ? Double.POSITIVE_INFINITY : (limit - value) / gradientNorms[k];
      polytope.low()[k] =
          flat || !equality ? Double.NEGATIVE_INFINITY : (-limit - value) / gradientNorms[k];
    }
    return polytope;
  }

  /** The same steps, aimed at the very edge of each inequality: two may leave no room between. */
  Polytope tightAround(Batch from) {
    Polytope polytope = around(from, 0);
    for (int k = 0; k < limits.length; k++) {
      if (!domain.equality()[k] && gradientNorms[k] > 0) {
        polytope.high()[k] = -from.constraints()[k] / gradientNorms[k];
      }
    }
    return polytope;
  }

  /** Whether the point breaks a constraint that none of the variables affects. */
  boolean breaksUnaffectedConstraint() {
    for (int k = 0; k < limits.length; k++) {
      if (gradientNorms[k] == 0 && miss(k, point) > 0) {
        return true;
      }
    }
    return false;
  }

  /** The steps that stay in the box, whatever the constraints say. */
  Polytope box() {
    return box(point, new double[0][]);
  }

  private Polytope box(Batch from, double[][] rows) {
    double[] low = new double[rows.length + variables.length];
    double[] high = new double[low.length];
    for (int i = 0; i < variables.length; i++) {
      int j = variables[i];
      low[rows.length + i] = (domain.lower()[j] - from.x()[j]) / domain.range()[j];
      high[rows.length + i] = (domain.upper()[j] - from.x()[j]) / domain.range()[j];
    }
    return new Polytope(rows, low, high);
  }

  /** The coordinates after a share of a step from a point. */
  double[] moved(Batch from, double share, double[] step) {
    double[] x = from.x().clone();
    // A switched-off unit's flow must be exactly 0, so a step that all but meets a bound meets it.
    double error = STEP_ERROR * share * Vectors.largest(step);
    for (int i = 0; i < variables.length; i++) {
      int j = variables[i];
      double to = x[j] + share * step[i] * domain.range()[j];
      double near = error * domain.range()[j];
      to = to - domain.lower()[j] < near ? domain.lower()[j] : to;
      x[j] = domain.place(j, domain.upper()[j] - to < near ? domain.upper()[j] : to);
    }
    return x;
  }

  /** The coordinates after a step of about this size in each variable, away from its near bound. */
  double[] inward(double size) {
    double[] step = new double[variables.length];
    for (int i = 0; i < step.length; i++) {
      int j = variables[i];
      boolean low = point.x()[j] - domain.lower()[j] < domain.range()[j] / 2;
      // Unequal parts, so that differences between variables change too.
      step[i] = (low ? 1 : -1) * (1 + (double) i / step.length);
    }
    return moved(point, size, step);
  }

  /** Whether these slopes roughly predict the values at a point nearby, or it has none. */
  boolean predicts(Batch near) {
    double[] step = stepTo(near);
    boolean all = predicts(gradient, 1, step, near.cost()[0] - point.cost()[0]);
    for (int k = 0; k < normals.length && all; k++) {
      all =
          predicts(
              normals[k], gradientNorms[k], step, near.constraints()[k] - point.constraints()[k]);
    }
    return all || !near.valid(0);
  }

  private static boolean predicts(double[] slopes, double scale, double[] step, double change) {
    double error = Math.abs(change - scale * Vectors.dot(slopes, step));
    return error
        <= MISPREDICTION
            * scale
            * Vectors.length(slopes)
            * Vectors.length(step)
            / Math.sqrt(step.length);
  }

  /** The step that leads to a point. */
  double[] stepTo(Batch to) {
    double[] step = new double[variables.length];
    for (int i = 0; i < step.length; i++) {
      int j = variables[i];
      step[i] = (to.x()[j] - point.x()[j]) / domain.range()[j];
    }
    return step;
  }
}

package io.fishschool.algorithm.hybrid;

import io.fishschool.problem.Batch;
import java.util.Arrays;

/**
 * The problem to first order around a point. Steps are in fractions of each variable's range and
 * constraints in distances along their unit normals, so the units of neither matter.
 */
final class Linearisation {
  private static final double ROUNDING = 1e-15;
  private static final double BAND = 0.9999999;

  private final Terrain terrain;
  private final Batch point;
  private final int[] variables;
  private final double[] gradient;
  private final double[][] normals;
  private final double[] steepness;
  private final double[] limits;

  /** Takes over the Jacobian, one row to a constraint. */
  Linearisation(
      Terrain terrain, Batch point, int[] variables, double[] gradient, double[][] jacobian) {
    this.terrain = terrain;
    this.point = point;
    this.variables = variables;
    this.gradient = gradient;
    this.normals = jacobian;
    this.steepness = new double[jacobian.length];
    this.limits = new double[jacobian.length];
    for (int k = 0; k < jacobian.length; k++) {
      double[] row = jacobian[k];
      double length = Vectors.length(row);
      double terms = 0;
      if (length > 0 && Double.isFinite(length)) {
        steepness[k] = length;
        for (int i = 0; i < row.length; i++) {
          terms += Math.abs(row[i] * point.x()[variables[i]]) / terrain.range()[variables[i]];
          row[i] /= length;
        }
      } else {
        Arrays.fill(row, 0);
      }
      // A point aimed at the very edge would fall outside by rounding half of the time.
      double margin = ROUNDING * terms;
      limits[k] =
          terrain.equality()[k] ? Math.max(0, BAND * terrain.tolerance() - margin) : -margin;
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
        Vectors.add(sum, multipliers[k] * steepness[k], normals[k]);
      }
    }
    return sum;
  }

  /** A quantity per unit of distance from constraint {@code k}, per unit of its value instead. */
  double perValue(int k, double perDistance) {
    return steepness[k] > 0 ? perDistance / steepness[k] : 0;
  }

  /** By how much a point misses the value that steps aim at for constraint {@code k}. */
  double miss(int k, Batch at) {
    double value = at.constraints()[k];
    return Math.max(0, (terrain.equality()[k] ? Math.abs(value) : value) - limits[k]);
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
      boolean equality = terrain.equality()[k];
      double value = from.constraints()[k];
      double limit = limits[k] - inset * steepness[k];
      limit = equality ? Math.max(0, limit) : limit;
      boolean flat = steepness[k] == 0;
      polytope.high()[k] = flat ? Double.POSITIVE_INFINITY : (limit - value) / steepness[k];
      polytope.low()[k] =
          flat || !equality ? Double.NEGATIVE_INFINITY : (-limit - value) / steepness[k];
    }
    return polytope;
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
      low[rows.length + i] = (terrain.lower()[j] - from.x()[j]) / terrain.range()[j];
      high[rows.length + i] = (terrain.upper()[j] - from.x()[j]) / terrain.range()[j];
    }
    return new Polytope(rows, low, high);
  }

  /** The coordinates after a share of a step from a point. */
  double[] moved(Batch from, double share, double[] step) {
    double[] x = from.x().clone();
    for (int i = 0; i < variables.length; i++) {
      int j = variables[i];
      x[j] = terrain.clamp(j, x[j] + share * step[i] * terrain.range()[j]);
    }
    return x;
  }

  /** The step that leads to a point. */
  double[] stepTo(Batch to) {
    double[] step = new double[variables.length];
    for (int i = 0; i < step.length; i++) {
      int j = variables[i];
      step[i] = (to.x()[j] - point.x()[j]) / terrain.range()[j];
    }
    return step;
  }
}

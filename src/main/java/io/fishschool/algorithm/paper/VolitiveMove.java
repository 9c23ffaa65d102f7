package io.fishschool.algorithm.paper;

import io.fishschool.problem.Unrolling;

/**
 * A school that gained weight contracts toward its barycentre, and any other spreads out.
 *
 * <p>The step is signed: positive contracts. {@code draws} has a number in [-1, 1] for each
 * coordinate, whose size is the paper's {@code rand(0, 1)}; the new positions take its place.
 */
record VolitiveMove(Box box) {
  /** The step with its sign, from the weights before and after feeding. */
  static double signed(double step, double[] before, double[] after) {
    return total(after) > total(before) ? step : -step;
  }

  private static double total(double[] weights) {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    return total;
  }

  /** Relative to the barycentre of all valid fish (4 to 6). */
  double[] withSchool(double[] x, double[] weights, double[] values, double step, double[] draws) {
    int dimension = Unrolling.dimension(box.dimension);
    double[] centre = new double[dimension];
    double total = 0;
    for (int i = 0; i < weights.length; i++) {
      if (values[i] != Double.POSITIVE_INFINITY) {
        total += weights[i];
        for (int j = 0; j < dimension; j++) {
          centre[j] += weights[i] * x[i * dimension + j];
        }
      }
    }
    if (total == 0) {
      return x;
    }
    for (int j = 0; j < dimension; j++) {
      centre[j] /= total;
    }
    return moveToward(x, centre, new int[weights.length], step, draws);
  }

  /**
   * Relative to the barycentre of the fish and its leader (9). That lies on the line between them
   * whatever they weigh, and only the direction counts, so the fish heads for the leader itself.
   */
  double[] withLeaders(double[] x, int[] leaders, double step, double[] draws) {
    int[] goalRows = new int[leaders.length];
    for (int i = 0; i < leaders.length; i++) {
      goalRows[i] = Links.leaderOrSelf(leaders, i) * box.dimension;
    }
    return moveToward(x, x, goalRows, step, draws);
  }

  /** Each loop is flat or does one thing to a row, so that it is vectorised or unrolled. */
  private double[] moveToward(
      double[] x, double[] goals, int[] goalRows, double step, double[] draws) {
    int dimension = Unrolling.dimension(box.dimension);
    double[] toward = new double[x.length];
    for (int i = 0; i < goalRows.length; i++) {
      Unrolling.copyPoint(goals, goalRows[i], toward, i * dimension, dimension);
    }
    for (int at = 0; at < x.length; at++) {
      toward[at] -= x[at];
    }
    double[] pulls = new double[goalRows.length];
    for (int i = 0; i < pulls.length; i++) {
      double distance = box.length(toward, i * dimension);
      pulls[i] = distance > 0 ? step / distance : 0;
    }
    for (int i = 0; i < pulls.length; i++) {
      double pull = pulls[i];
      for (int j = 0; j < dimension; j++) {
        toward[i * dimension + j] *= pull;
      }
    }
    for (int at = 0; at < x.length; at++) {
      draws[at] = x[at] + toward[at] * Math.abs(draws[at]);
    }
    return box.clamp(draws);
  }
}

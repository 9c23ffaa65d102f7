package io.fishschool.algorithm.paper;

import static io.fishschool.event.School.NO_LEADER;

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
    int dimension = box.dimension;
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
    for (int row = 0; row < x.length; row += dimension) {
      moveToward(x, row, centre, 0, step, draws);
    }
    return box.clamp(draws);
  }

  /**
   * Relative to the barycentre of the fish and its leader (9). That lies on the line between them
   * whatever they weigh, and only the direction counts, so the fish heads for the leader itself.
   */
  double[] withLeaders(double[] x, int[] leaders, double step, double[] draws) {
    for (int i = 0; i < leaders.length; i++) {
      int leader = leaders[i] == NO_LEADER ? i : leaders[i];
      moveToward(x, i * box.dimension, x, leader * box.dimension, step, draws);
    }
    return box.clamp(draws);
  }

  private void moveToward(
      double[] x, int row, double[] goal, int goalRow, double step, double[] draws) {
    double distance = box.distance(x, row, goal, goalRow);
    double pull = distance > 0 ? step / distance : 0;
    for (int j = 0; j < box.dimension; j++) {
      double toward = goal[goalRow + j] - x[row + j];
      draws[row + j] = x[row + j] + pull * toward * Math.abs(draws[row + j]);
    }
  }
}

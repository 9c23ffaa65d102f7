package io.fishschool.algorithm.paper;

import io.fishschool.problem.Batch;

/** What a phase minimises. It is infinite for an invalid fish. */
enum Goal {
  VIOLATION,
  OBJECTIVE,
  /** The objective plus the violation (22). */
  PENALISED;

  /** Each fish's value. The array may be the batch's own. */
  double[] of(Batch fish) {
    if (this != PENALISED) {
      return this == VIOLATION ? fish.violation() : fish.cost();
    }
    double[] sums = new double[fish.size()];
    for (int i = 0; i < sums.length; i++) {
      sums[i] = fish.cost()[i] + fish.violation()[i];
    }
    return sums;
  }
}

package io.fishschool.algorithm.sqp;

import io.fishschool.algorithm.linalg.OperationCount;
import io.fishschool.problem.Batch;
import io.fishschool.problem.Solution;

/** What an SQP iteration needs from whoever runs it. */
public interface SqpContext {
  /** Evaluates points, given as rows of coordinates. The batch takes over the array. */
  Batch evaluate(double[] x);

  /** The best point that anyone has evaluated so far, which tells what precision is worth. */
  Solution best();

  /** How many points can be evaluated in the time of one. */
  int batchSize();

  /** Where the iteration counts its linear algebra. */
  OperationCount operations();
}

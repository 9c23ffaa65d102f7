package io.fishschool.algorithm.local;

import io.fishschool.algorithm.kernel.StepRandom;
import io.fishschool.algorithm.sqp.SqpContext;

/** What one step of a local search needs from whoever runs it. */
public interface LocalSearchContext extends SqpContext {
  /** The evaluations made in this step so far. */
  long evaluations();

  /** The share of the whole budget that a step of so many evaluations takes. */
  double share(double stepEvaluations);

  /** The step's random numbers. */
  StepRandom random();
}

package io.fishschool.algorithm.kernel;

import io.fishschool.event.Controls;
import io.fishschool.problem.Batch;

/**
 * All that an algorithm carries from one step to the next. Nothing in it is written to after the
 * step that made it.
 *
 * <p>Checkpoints store it by its components' names, so it is a record of primitives, their arrays,
 * enums, and lists, nulls and records of the same. Renaming a component changes the stored format.
 */
public interface Memory {
  /** The school, with the values of its present positions. */
  Batch fish();

  /** Each fish's weight, at least 1. */
  double[] weights();

  /** Each fish's leader, or {@code School.NO_LEADER}. The links form no cycle. */
  int[] leaders();

  /** What steered the step. */
  Controls controls();
}

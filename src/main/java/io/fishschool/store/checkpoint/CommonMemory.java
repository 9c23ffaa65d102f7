package io.fishschool.store.checkpoint;

import io.fishschool.algorithm.kernel.Memory;
import io.fishschool.event.Controls;
import io.fishschool.problem.Batch;

/**
 * The part of a memory that every algorithm has in every release. It stands in for a memory of an
 * older version: the optimizer shows it, and then starts a fresh school.
 */
@Memory.Version(value = 0, readsFrom = 0)
record CommonMemory(Batch fish, double[] weights, int[] leaders, Controls controls)
    implements Memory {

  static CommonMemory of(Memory memory) {
    return new CommonMemory(memory.fish(), memory.weights(), memory.leaders(), memory.controls());
  }
}

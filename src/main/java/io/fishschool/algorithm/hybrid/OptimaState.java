package io.fishschool.algorithm.hybrid;

import io.fishschool.algorithm.kernel.Evidence;
import io.fishschool.algorithm.kernel.Memory;
import io.fishschool.algorithm.niching.NichingState;
import io.fishschool.event.Controls;
import io.fishschool.problem.Batch;
import io.fishschool.problem.Solution;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The hybrid's memory when it looks for several optima. One of the two parts is null.
 *
 * @param opening the search for the best point, while that goes on
 * @param niching the search for the others, from then on
 */
@Memory.Version(value = 1, readsFrom = 1)
record OptimaState(@Nullable HybridState opening, @Nullable NichingState niching)
    implements Memory {
  private Memory current() {
    return opening != null ? opening : Objects.requireNonNull(niching);
  }

  @Override
  public Batch fish() {
    return current().fish();
  }

  @Override
  public double[] weights() {
    return current().weights();
  }

  @Override
  public int[] leaders() {
    return current().leaders();
  }

  @Override
  public Controls controls() {
    return current().controls();
  }

  @Override
  public Evidence evidence(Solution best) {
    return current().evidence(best);
  }

  @Override
  public Batch optima() {
    return niching != null ? niching.optima() : fish().select();
  }

  @Override
  public long numbers() {
    return current().numbers();
  }
}

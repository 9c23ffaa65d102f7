package io.fishschool.algorithm.hybrid;

import io.fishschool.algorithm.kernel.Memory;
import io.fishschool.algorithm.kernel.Ranking;
import io.fishschool.algorithm.kernel.StoredAs;
import io.fishschool.algorithm.local.LocalSearchState;
import io.fishschool.algorithm.school.SchoolState;
import io.fishschool.event.Controls;
import io.fishschool.event.Phase;
import io.fishschool.problem.Batch;
import org.jspecify.annotations.Nullable;

/**
 * All that the hybrid carries between steps. Weights and phase follow from the fish, so they are
 * worked out only for those who ask.
 *
 * @param school the school
 * @param epoch the epoch that the school belongs to
 * @param schedule when local searches are due
 * @param search the local search under way
 */
record HybridState(
    @StoredAs("shoal") SchoolState school,
    Epoch epoch,
    @StoredAs("agenda") LocalSearchSchedule schedule,
    @StoredAs("excursion") @Nullable LocalSearchState search)
    implements Memory {
  private static final double SIGMA = 0.05;

  /** The same epoch, further on. */
  HybridState with(
      SchoolState moved, LocalSearchSchedule planned, @Nullable LocalSearchState running) {
    return new HybridState(moved, epoch, planned, running);
  }

  @Override
  public Batch fish() {
    return school.fish();
  }

  @Override
  public double[] weights() {
    return Ranking.weights(school.fish(), school.epsilon());
  }

  @Override
  public int[] leaders() {
    return school.leaders();
  }

  @Override
  public Controls controls() {
    Phase phase = Phase.of(school.fish().feasibleShare(), SIGMA);
    return new Controls(phase, school.epsilon(), school.meanStep(), 0);
  }

  @Override
  public long numbers() {
    long searched = search == null ? 0 : search.descent().variables().length;
    // A descent has its Hessian, and may have two probes to a variable.
    long descent = searched * (searched + 2L * school.archive().length / school.leaders().length);
    return Memory.super.numbers() + school.archive().length + descent;
  }
}

package io.fishschool.algorithm.hybrid;

import io.fishschool.algorithm.kernel.Memory;
import io.fishschool.event.Controls;
import io.fishschool.event.Phase;
import io.fishschool.problem.Batch;
import org.jspecify.annotations.Nullable;

/**
 * All that the hybrid carries between steps. Weights and phase follow from the fish, so they are
 * worked out only for those who ask.
 *
 * @param shoal the school
 * @param epoch its life so far
 * @param agenda when local searches are due
 * @param excursion the local search under way
 */
record Voyage(Shoal shoal, Epoch epoch, Agenda agenda, @Nullable Excursion excursion)
    implements Memory {
  private static final double SIGMA = 0.05;

  /** The same epoch, further on. */
  Voyage with(Shoal school, Agenda planned, @Nullable Excursion underWay) {
    return new Voyage(school, epoch, planned, underWay);
  }

  @Override
  public Batch fish() {
    return shoal.fish();
  }

  @Override
  public double[] weights() {
    return Ranking.weights(shoal.fish(), shoal.epsilon());
  }

  @Override
  public int[] leaders() {
    return shoal.leaders();
  }

  @Override
  public Controls controls() {
    Phase phase = Phase.of(shoal.fish().feasibleShare(), SIGMA);
    return new Controls(phase, shoal.epsilon(), shoal.stride(), 0);
  }

  @Override
  public long numbers() {
    long searched = excursion == null ? 0 : excursion.descent().variables().length;
    // A descent has its curvature, and may have two probes to a variable.
    long descent = searched * (searched + 2L * shoal.wake().length / shoal.leaders().length);
    return Memory.super.numbers() + shoal.wake().length + descent;
  }
}

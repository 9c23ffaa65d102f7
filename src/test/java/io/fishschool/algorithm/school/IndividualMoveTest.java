package io.fishschool.algorithm.school;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fishschool.algorithm.kernel.StepRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IndividualMoveTest {
  private static final int DRAWS = 20_000;

  private final StepRandom random = StepRandom.seeded(1);

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.25, 0.875, 1})
  void crossoverSetsEachOfItsBitsWithTheChanceAndNoOther(double chance) {
    double[] shares = new double[Long.SIZE];
    for (int i = 0; i < DRAWS; i++) {
      long bits = IndividualMove.crossover(13, chance, random);
      for (int bit = 0; bit < Long.SIZE; bit++) {
        shares[bit] += (double) ((bits >>> bit) & 1) / DRAWS;
      }
    }

    for (int bit = 0; bit < Long.SIZE; bit++) {
      assertThat(shares[bit]).isCloseTo(bit < 13 ? chance : 0, within(bit < 13 ? 0.015 : 0));
    }
  }
}

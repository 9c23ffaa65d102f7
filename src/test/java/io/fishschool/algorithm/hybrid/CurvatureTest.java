package io.fishschool.algorithm.hybrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fishschool.algorithm.kernel.Dice;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CurvatureTest {
  private static double[] dividedBy(Curvature curvature, double[] vector) {
    double[] quotient = vector.clone();
    curvature.solveTransposed(quotient);
    curvature.solve(quotient);
    return quotient;
  }

  @Property(tries = 200, seed = "1")
  void anUpdateMeetsTheSecantEquation(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 20) int size) {
    Dice dice = Dice.seeded(seed);
    double[] step = dice.signed(size);
    double[] change = new double[size];
    for (int i = 0; i < size; i++) {
      change[i] = (0.5 + 10 * dice.uniform()) * step[i];
    }

    Curvature updated = Curvature.uniform(size, 1).updated(step, change);

    assertThat(dividedBy(updated, change)).containsExactly(step, within(1e-10));
  }

  @Property(tries = 200, seed = "1")
  void itStaysPositiveDefiniteWhateverItIsTold(@ForAll long seed) {
    Dice dice = Dice.seeded(seed);
    Curvature curvature = Curvature.uniform(5, 1);
    for (int i = 0; i < 8; i++) {
      curvature = curvature.updated(dice.signed(5), dice.signed(5));
    }
    double[] direction = dice.signed(5);

    assertThat(Vectors.dot(direction, dividedBy(curvature, direction))).isFinite().isPositive();
  }

  @Test
  void noStepOrAnOverflowTeachesNothing() {
    Curvature known = Curvature.uniform(2, 3);

    assertThat(known.updated(new double[2], new double[] {1, 1})).isSameAs(known);
    assertThat(known.updated(new double[] {9, 9}, new double[] {1e308, 1e308})).isSameAs(known);
  }
}

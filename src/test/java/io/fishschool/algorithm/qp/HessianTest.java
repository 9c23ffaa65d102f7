package io.fishschool.algorithm.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fishschool.algorithm.kernel.StepRandom;
import io.fishschool.algorithm.linalg.Vectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class HessianTest {
  private static double[] dividedBy(Hessian hessian, double[] vector) {
    double[] quotient = vector.clone();
    hessian.dense().solveTransposed(quotient);
    hessian.dense().solve(quotient);
    return quotient;
  }

  @Property(tries = 200, seed = "1")
  void anUpdateMeetsTheSecantEquation(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 20) int size) {
    StepRandom random = StepRandom.seeded(seed);
    double[] step = random.signed(size);
    double[] change = new double[size];
    for (int i = 0; i < size; i++) {
      change[i] = (0.5 + 10 * random.uniform()) * step[i];
    }

    Hessian updated = Hessian.diagonal(Vectors.filled(size, 1), 0).updated(step, change, 0.2);

    assertThat(dividedBy(updated, change)).containsExactly(step, within(1e-10));
  }

  @Property(tries = 200, seed = "1")
  void itStaysPositiveDefiniteWhateverItIsTold(@ForAll long seed) {
    StepRandom random = StepRandom.seeded(seed);
    Hessian hessian = Hessian.diagonal(Vectors.filled(5, 1), 0);
    for (int i = 0; i < 8; i++) {
      hessian = hessian.updated(random.signed(5), random.signed(5), 0.2);
    }
    double[] direction = random.signed(5);

    assertThat(Vectors.dot(direction, dividedBy(hessian, direction))).isFinite().isPositive();
  }

  @Test
  void noStepOrAnOverflowTeachesNothing() {
    Hessian known = Hessian.diagonal(Vectors.filled(2, 3), 0);

    assertThat(known.updated(new double[2], new double[] {1, 1}, 0.2)).isSameAs(known);
    assertThat(known.updated(new double[] {9, 9}, new double[] {1e308, 1e308}, 0.2))
        .isSameAs(known);
  }
}

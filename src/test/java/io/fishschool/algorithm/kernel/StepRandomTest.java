package io.fishschool.algorithm.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

class StepRandomTest {
  @Property(tries = 100, seed = "1")
  void fillingAnArrayFollowsTheLibrarysGenerator(
      @ForAll long first, @ForAll long second, @ForAll @IntRange(max = 9) int count) {
    var library = new XoRoShiRo128PlusPlus(first, second);
    double[] expected = new double[count];
    long bits = 0;
    for (int i = 0; i < count; i++) {
      bits = i % 2 == 0 ? library.next() : bits >>> 32;
      expected[i] = (int) bits / 2147483648.0;
    }
    var random = new StepRandom(first, second);

    assertThat(random.signed(count)).isEqualTo(expected);
    assertThat(random.next()).isEqualTo(library.next());
  }
}

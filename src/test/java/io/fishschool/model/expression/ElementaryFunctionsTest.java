package io.fishschool.model.expression;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.model.expression.tree.ElementaryFunctions;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ElementaryFunctionsTest {
  private static final int TRIES = 100_000;

  private final SplittableRandom random = new SplittableRandom(1);

  private static boolean differs(double x) {
    return Double.compare(ElementaryFunctions.exp(x), StrictMath.exp(x)) != 0
        || Double.compare(ElementaryFunctions.log(x), StrictMath.log(x)) != 0
        || Double.compare(ElementaryFunctions.sin(x), StrictMath.sin(x)) != 0
        || Double.compare(ElementaryFunctions.cos(x), StrictMath.cos(x)) != 0;
  }

  private static void assertSameBits(DoubleStream arguments) {
    assertThat(arguments.filter(x -> differs(x) || differs(-x)).findFirst()).isEmpty();
  }

  @Test
  void argumentsOfEverySizeGiveTheBitsOfStrictMath() {
    assertSameBits(random.doubles(TRIES, 0, 10));
    assertSameBits(random.doubles(TRIES).map(x -> Math.scalb(x, random.nextInt(-32, 24))));
    assertSameBits(random.longs(TRIES / 10).mapToDouble(Double::longBitsToDouble));
    assertSameBits(
        DoubleStream.of(
            0, 1, Double.MIN_VALUE, Double.MAX_VALUE, Double.POSITIVE_INFINITY, Double.NaN));
  }

  @Test
  void soDoThoseNearWhereOneCaseEndsAndAnotherBegins() {
    double[] borders = {
      Math.PI / 4,
      Math.log(2) / 2,
      1,
      Math.sqrt(2),
      0x1.6147ap0,
      0x1.6b851p0,
      0.3,
      0.78125,
      Math.PI / 2 + 0.3,
      Math.PI / 2 - 0.78125,
      0x1p-27,
      700,
      8e5
    };
    for (double border : borders) {
      assertSameBits(IntStream.range(0, TRIES / 10).mapToDouble(k -> near(border * multiple())));
    }
  }

  private int multiple() {
    return 1 + random.nextInt(1 << (4 * random.nextInt(5)));
  }

  private double near(double x) {
    return x * (1 + Math.scalb(random.nextDouble(-1, 1), -random.nextInt(12, 54)));
  }
}

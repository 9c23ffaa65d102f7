package io.fishschool.web.state;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.problem.Problem;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.HashSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class LandscapeTest {
  private static final Landscape.Window WHOLE = new Landscape.Window(0, 127, 0, 127);

  private final AtomicInteger calls = new AtomicInteger();

  private static Problem.Builder square() {
    return Problem.builder("square").real("a", 0, 127).real("b", 0, 127);
  }

  @Test
  void hasTheCostAboveTheLeastThenInequalitiesThenEqualities() {
    Problem problem =
        square()
            .maximize(x -> x[0] > 100.5 ? Double.NaN : 1e12 + x[0])
            .equalTo("line", x -> x[0] + x[1], 50)
            .atMost("fence", x -> x[1], 4)
            .build();

    FloatBuffer floats =
        ByteBuffer.wrap(new Landscape(problem).sample(WHOLE).orElseThrow())
            .order(ByteOrder.LITTLE_ENDIAN)
            .asFloatBuffer();

    int grid = 128 * 128;
    int at = 2 + 7 * 128 + 10;
    assertThat(floats.limit()).isEqualTo(2 + 3 * grid);
    assertThat(new float[] {floats.get(0), floats.get(1)}).containsExactly(128, 1);
    assertThat(new float[] {floats.get(at), floats.get(at + grid), floats.get(at + 2 * grid)})
        .containsExactly(100 - 10, 7 - 4, 10 + 7 - 50);
    assertThat(floats.get(2 + 101)).isNaN();
  }

  @Test
  void givesTheProblemOnlyValuesThatItAllows() {
    var seen = new HashSet<Double>();
    Problem problem =
        Problem.builder("steps")
            .integer("n", 1, 3)
            .listed("wire", 0.5, 7)
            .minimize(
                x -> {
                  seen.add(x[0]);
                  seen.add(x[1]);
                  return 0;
                })
            .build();

    assertThat(new Landscape(problem).sample(new Landscape.Window(-9, 9, -1e300, 1e300)))
        .isPresent();
    assertThat(seen).containsExactlyInAnyOrder(1.0, 2.0, 3.0, 0.5, 7.0);
  }

  @Test
  void givesUpOnASlowProblemForGood() {
    var landscape =
        new Landscape(
            square()
                .minimize(
                    x -> {
                      LockSupport.parkNanos(100_000_000);
                      return calls.incrementAndGet();
                    })
                .build());

    assertThat(landscape.sample(WHOLE)).isEmpty();
    int spent = calls.get();
    assertThat(landscape.sample(WHOLE)).isEmpty();
    assertThat(calls.get()).isEqualTo(spent).isLessThan(12);
  }

  @Test
  void leavesAProblemThatThrowsAlone() {
    var landscape =
        new Landscape(
            square()
                .minimize(
                    x -> {
                      throw new IllegalStateException("call " + calls.incrementAndGet());
                    })
                .build());

    assertThat(landscape.sample(WHOLE)).isEmpty();
    assertThat(landscape.sample(WHOLE)).isEmpty();
    assertThat(calls).hasValue(1);
  }

  @Test
  void aLogScaleIsSampledEvenlyInItsExponent() {
    Problem problem =
        Problem.builder("decades")
            .real("a", 1, 1e127)
            .logScale("a")
            .real("b")
            .minimize(x -> Math.log10(x[0]))
            .build();

    byte[] grids =
        new Landscape(problem).sample(new Landscape.Window(1, 1e127, 0, 1)).orElseThrow();

    assertThat(ByteBuffer.wrap(grids).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(2 + 40))
        .isEqualTo(40);
  }
}

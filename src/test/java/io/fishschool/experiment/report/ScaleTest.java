package io.fishschool.experiment.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class ScaleTest {
  private static Scale of(double... values) {
    return Scale.of(values, values);
  }

  private static List<String> labels(Scale scale) {
    return scale.ticks(8).stream().map(Scale.Tick::label).toList();
  }

  @Test
  void valuesOfOneSizeGetALinearScaleWhateverTheirSign() {
    assertThat(labels(of(-578, 300))).containsExactly("-600", "-400", "-200", "0", "200");
    assertThat(labels(of(-578.6581, -578.6578))).contains("-578.6581", "-578.658", "-578.6578");
  }

  @Test
  void fourteenDecadesGetALogScale() {
    assertThat(labels(of(1, 1e14)))
        .containsExactly("1", "100", "1e4", "1e6", "1e8", "1e10", "1e12", "1e14");
  }

  @Test
  void smallValuesOfBothSignsStayApartBesideAHugeOne() {
    Scale scale = of(-1e-5, 0, 1e-5, 1e9);

    assertThat(scale.place(0) - scale.place(-1e-5)).isGreaterThan(0.05);
    assertThat(scale.place(1e-5) - scale.place(0)).isGreaterThan(0.05);
    assertThat(labels(scale)).contains("0");
  }

  @Provide
  Arbitrary<double[]> anySizes() {
    Arbitrary<Double> number =
        Combinators.combine(
                Arbitraries.integers().between(-17, 17), Arbitraries.integers().between(-323, 307))
            .as((digits, exponent) -> Double.parseDouble(digits + "e" + exponent));
    return number.array(double[].class).ofMinSize(1).ofMaxSize(4);
  }

  @Property(seed = "63", tries = 2000)
  void everyValueAndTickLiesOnTheAxisInOrder(@ForAll("anySizes") double[] values) {
    Scale scale = of(values);

    assertThat(Arrays.stream(values).sorted().map(scale::place))
        .isSorted()
        .allMatch(place -> place >= 0 && place <= 1);
    assertThat(scale.ticks(8).stream().map(tick -> scale.place(tick.value())))
        .hasSizeBetween(1, 11)
        .isSorted()
        .allMatch(place -> place > -0.001 && place < 1.001);
  }
}

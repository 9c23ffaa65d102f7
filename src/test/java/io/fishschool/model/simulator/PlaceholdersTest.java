package io.fishschool.model.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.problem.Variable;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlaceholdersTest {
  private final Placeholders placeholders =
      new Placeholders(List.of(Variable.real("n", 0, 9), Variable.real("höhe", 0, 9)));

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "cp1252", "UTF-16", "UTF-16LE", "UTF-32LE", "UTF-32BE"})
  void onlyTheNamesOfVariablesChangeInAnyEncoding(String name) {
    Charset charset = Charset.forName(name);
    byte[] template = "° {n}{höhe}\r\n{{n}} {N} { n } {other} {} }{".getBytes(charset);

    assertThat(placeholders.in(template).fill(new double[] {3, 2.5e-7}))
        .isEqualTo("° 32.5e-7\r\n{3} {N} { n } {other} {} }{".getBytes(charset));
  }

  @Test
  void anElementAWholeFamilyAndAChoiceAreFilledIn() {
    var variables =
        List.of(
            Variable.real("w[1]", 0, 9),
            Variable.real("w[2]", 0, 9),
            Variable.choice("metal", List.of("tin", "mild steel")));

    assertThat(
            new Placeholders(variables)
                .in("{w[2]}; {w}; {metal}; {w[3]}")
                .fill(new double[] {3, 0.5, 1}))
        .isEqualTo("0.5; 3 0.5; mild steel; {w[3]}".getBytes(UTF_8));
  }

  @Test
  void anElementMayBeSpacedAsInAFormula() {
    var matrix = new Placeholders(List.of(Variable.real("w[1,2]", 0, 9)));

    assertThat(matrix.in("{w[1, 2]} {w[ 1,2 ]} { w[1,2] }").fill(new double[] {3}))
        .isEqualTo("3 3 { w[1,2] }".getBytes(UTF_8));
  }

  @Test
  void aBinaryFileStaysAsItIs() {
    byte[] mesh = {7, 7, '{', 'n', '}', 0, -1};

    assertThat(placeholders.in(mesh).fill(new double[] {3, 4})).isEqualTo(mesh);
  }
}

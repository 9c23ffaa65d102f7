package io.fishschool.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fishschool.problem.Problem;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GivenPointTest {
  private static double[] read(String json) {
    Problem.Builder builder = Problem.builder("p");
    builder.variables("m", 2, 1).real();
    builder.variables("w", 2).real();
    Problem problem = builder.choice("lid", "tin", "cork").minimize(x -> 0).build();
    return GivenPoint.read(
        JsonValue.parse(json.replace('\'', '"').getBytes(UTF_8)), problem.spec());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[1, 2, 3, 3, 'cork']",
        "{'lid': 'cork', 'm[1,1]': 1, 'm[2,1]': 2, 'w[1]': 3, 'w[2]': 3}",
        "{'lid': 'cork', 'm': [[1], [2]], 'w': 3}",
        "{'lid': 'cork', 'm': 1, 'm[2,1]': 2, 'w': [3, 3]}"
      })
  void aPointIsGivenInOrderByElementOrByFamily(String json) {
    assertThat(read(json)).containsExactly(1, 2, 3, 3, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [1, 2]                                 | the point has 2 values, but "p" has 5 variables.
          [1, 2, 3, 3, 'crok']                   | Did you mean "cork"?
          {'lid': 'tin', 'm': 1, 'w': [1, 2, 3]} | "w" must be lists of the size [2].
          {'lid': 'tin', 'm': [1, 2], 'w': 1}    | "m" must be lists of the size [2, 1].
          {'lid': 'tin', 'm': 1}                 | "w[2]" is missing.
          """)
  void aMistakeIsNamed(String json, String message) {
    assertThatThrownBy(() -> read(json)).hasMessageContaining(message);
  }
}

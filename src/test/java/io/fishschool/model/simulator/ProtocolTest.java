package io.fishschool.model.simulator;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fishschool.problem.Variable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProtocolTest {
  private static Protocol protocol(List<String> variables, List<String> outputs) {
    return protocolOf(variables.stream().map(name -> Variable.real(name, 0, 1)).toList(), outputs);
  }

  private static Protocol protocolOf(List<Variable> variables, List<String> outputs) {
    return new Protocol(
        new SimulatorConfig(List.of("sim"), Path.of(""), variables, outputs, Duration.ZERO, null));
  }

  private final Protocol protocol = protocol(List.of("n", "σ"), List.of("a", "é"));

  @Test
  void aRequestIsOneLineOfAsciiInWhichWholeNumbersAreWhole() {
    assertThat(new String(protocol.request(new double[] {17, 0.8125}), US_ASCII))
        .isEqualTo("{\"n\":17,\"\\u03c3\":0.8125}\n");
  }

  @Test
  void aNamedChoiceIsSentAsItsText() {
    var lid = Variable.choice("lid[1]", List.of("tin", "1\" ø\\"));

    assertThat(
            new String(protocolOf(List.of(lid), List.of("a")).request(new double[] {1}), US_ASCII))
        .isEqualTo("{\"lid[1]\":\"1\\u0022 \\u00f8\\u005c\"}\n");
  }

  @Test
  void everyBitOfANumberGetsThereAndBack() throws Failure {
    Protocol mirror = protocol(List.of("a"), List.of("a"));
    var random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      double[] x = {Math.scalb(random.nextGaussian(), random.nextInt(200) - 100)};

      assertThat(mirror.answer(new String(mirror.request(x), US_ASCII)).orElseThrow())
          .containsExactly(x);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Starting solver",
        "[1, 2]",
        "{solver 2.1}",
        "{\"level\": \"info\", \"error\": 0.01, \"last\": {\"a\": 1}}",
        "DEBUG {\"a\": 1, \"é\": 2}"
      })
  void aBannerOrALogLineIsNoAnswer(String line) throws Failure {
    assertThat(protocol.answer(line)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"é": 2, "a": 1e0}                       | 1   | 2
          {"a": 1, "log": {"a": [5]}, "\\u00e9": 2} | 1   | 2
          {"a": true, "é": false}                  | 1   | 0
          {"a": null, "é": NaN}                    | NaN | NaN
          {"a": -Infinity, "é": 1e999}             | -Infinity | Infinity
          """)
  void anAnswerGivesTheOutputsInTheOrderDeclared(String line, double a, double e) throws Failure {
    assertThat(protocol.answer(line).orElseThrow()).containsExactly(a, e);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'a': 1, 'é': 2}           | is not one JSON object
          {"a": 1,5, "é": 2}         | is not one JSON object
          {"a": 1, "é": 2            | is not one JSON object
          {"a": 1, "é":              | is not one JSON object
          {"a": 1, "é": 2} {}        | is not one JSON object
          {"error": "no mesh"}       | lacks the output "a"
          {"a": 1}                   | lacks the output "é"
          {"a": "1", "é": 2}         | "a" is not a number
          {"a": 1, "é": 2, "a": 3}   | has "a" twice
          """)
  void aGarbledAnswerIsQuotedWithItsFault(String line, String fault) {
    assertThatThrownBy(() -> protocol.answer(line))
        .isInstanceOf(Failure.class)
        .hasMessageContaining(line)
        .hasMessageContaining(fault);
  }
}

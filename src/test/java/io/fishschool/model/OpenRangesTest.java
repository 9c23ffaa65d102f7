package io.fishschool.model;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fishschool.problem.BadInputException;
import io.fishschool.problem.Problem;
import io.fishschool.problem.Variable;
import io.fishschool.run.Search;
import io.fishschool.testing.known.OrdinaryProblems;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OpenRangesTest {
  private static Problem problem(String range) {
    return OrdinaryProblems.parse(
        "open.yaml", "variables:\n  x: " + range + "\nminimize: (log10(abs(x)) + 9)^2");
  }

  private static Variable variable(String range) {
    return problem(range).spec().variables().get(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{}",
        "{min: -.inf, max: .inf}",
        "{min: -inf, max: +inf}",
        "{max: Infinity}",
        "{min: −∞}",
        "{max: .Inf}"
      })
  void aMissingOrInfiniteBoundIsNone(String range) {
    assertThat(variable(range)).isEqualTo(Variable.real("x", NEGATIVE_INFINITY, POSITIVE_INFINITY));
  }

  @Test
  void aConstantNamedInfKeepsItsMeaning() {
    Problem named =
        OrdinaryProblems.parse(
            "named", "constants: {inf: 50}\nvariables: {x: {min: -inf, max: inf}}\nminimize: x");

    assertThat(named.spec().variables()).containsExactly(Variable.real("x", -50, 50));
  }

  @Test
  void aGridWithNoMinCountsDownFromItsMax() {
    assertThat(List.of(2.5, 2.2, -0.5, -299.9)).allMatch(variable("{max: 2.5, step: 0.3}")::allows);
    assertThat(variable("{max: 2.5, step: 0.3}").allows(0)).isFalse();
    assertThat(variable("{max: 2.5, type: integer}").upper()).isEqualTo(2);
  }

  @Test
  void javaSaysTheSame() {
    Problem built =
        Problem.builder("p")
            .real("a")
            .integer("b", 0, Long.MAX_VALUE)
            .real("c", 1e-9, 1)
            .logScale("c")
            .minimize(x -> 0)
            .build();
    Problem read =
        OrdinaryProblems.parse(
            "p",
            "variables: {a: {}, b: {min: 0, type: integer}, c: {min: 1e-9, max: 1, scale: log}}\nminimize: a");

    assertThat(built.spec()).isEqualTo(read.spec());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {min: 0, max: 1, scale: log}  | 2:30: variable "x": a log scale needs a min above 0
          {scale: log}                  | a log scale needs a min above 0
          {min: 1, scale: lag}          | Did you mean "log"?
          {values: [1, 10], scale: log} | takes no scale
          {min: inf}                    | leaves it no value
          {max: 1e300}                  | For no bound, leave it out
          """)
  void aRangeThatCannotBeUsedIsRefused(String range, String message) {
    assertThatThrownBy(() -> problem(range))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void thePapersVariantsNeedFiniteBounds() {
    assertThatThrownBy(() -> Search.of(problem("{min: 0}")).algorithm("wrfss").solve())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(
            "wrfss needs a finite min and max for every variable, and \"x\" lacks one");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fss", "wrfss-eg"})
  void thePapersVariantsSearchALogScaleByItsExponent(String algorithm) {
    Search search = Search.of(problem("{min: 1e-15, max: 1, scale: log}")).algorithm(algorithm);

    assertThat(search.seed(1).evaluations(5_000).solve().best().x()[0]).isBetween(0.99e-9, 1.01e-9);
  }
}

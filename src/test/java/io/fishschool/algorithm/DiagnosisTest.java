package io.fishschool.algorithm;

import static io.fishschool.testing.known.OrdinaryProblems.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fishschool.event.Diagnostics;
import io.fishschool.event.Diagnostics.Convergence;
import io.fishschool.event.Result;
import io.fishschool.event.StopReason;
import io.fishschool.problem.Problem;
import io.fishschool.run.Search;
import io.fishschool.testing.known.OrdinaryProblems;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiagnosisTest {
  private static Result solve(String variables, String rest) {
    return Search.of(parse("test", "variables: " + variables + "\n" + rest.replace("; ", "\n")))
        .seed(1)
        .solve();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {x: {}}                    | minimize: x
          {x: {}, y: {}}             | minimize: x^3 - 30*x + y^2
          {x: {}, y: {}}             | minimize: -x; constraints: [x - y == 1]
          {x: {}, y: {}}             | minimize: -x; constraints: [y >= x^2]
          {x: {min: 0}, y: {min: 0}} | maximize: 3*x + 2*y; constraints: [x - y <= 1]
          {x: {min: 0}}              | maximize: log(1 + x)
          {x: {}}                    | minimize: -exp(x)
          {x: {type: integer}}       | minimize: x
          {x: {min: 0, max: 1}}      | minimize: log(x)
          {x: {min: -1, max: 1}}     | minimize: -1/x^2
          """)
  void aProblemWithNoOptimumSaysSo(String variables, String rest) {
    assertThat(solve(variables, rest).diagnostics().convergence()).isEqualTo(Convergence.UNBOUNDED);
  }

  @Test
  void aRunWhoseObjectiveHasRunOffEndsAtOnce() {
    Result result = solve("{x: {}}", "minimize: x");

    assertThat(result.stopReason()).isEqualTo(StopReason.UNBOUNDED);
    assertThat(result.evaluations()).isLessThan(2_000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {x: {min: -1e9, max: 1e9}} | minimize: x
          {x: {}, y: {}}             | minimize: (x - 1)^2
          {x: {}}                    | minimize: 1e35*((x - 1)^2 - 1)
          {x: {}}                    | minimize: x^2 - 7
          {x: {}}                    | minimize: abs(x) - 7
          """)
  void aProblemWithAnOptimumConvergesFromManyStarts(String variables, String rest) {
    Diagnostics diagnostics = solve(variables, rest).diagnostics();

    assertThat(diagnostics.convergence()).isEqualTo(Convergence.CONVERGED);
    assertThat(diagnostics.agreeingStarts()).isBetween(2, diagnostics.starts());
  }

  @Test
  void startsThatEndInAWorseMinimumDoNotAgree() {
    Diagnostics diagnostics =
        solve(
                "{x: {min: -2, max: 2}, y: {min: -2, max: 2}}",
                "minimize: cos(9*x) + cos(9*y) + (x + y)/10")
            .diagnostics();

    assertThat(diagnostics.agreeingStarts()).isBetween(1, diagnostics.starts() / 2);
  }

  @Test
  void aRunThatIsCutOffInAValleyIsStillImproving() {
    Problem valley = OrdinaryProblems.all().get(0).problem();

    Diagnostics diagnostics = Search.of(valley).seed(1).evaluations(200).solve().diagnostics();

    assertThat(diagnostics.convergence()).isEqualTo(Convergence.IMPROVING);
    assertThat(diagnostics.shadowPrices()).isEmpty();
  }

  @Test
  void theShadowPricesOfALinearProgramAreItsDualSolution() {
    Result result =
        solve(
            "{a: {min: 0}, b: {min: 0}}",
            "maximize: 3*a + 5*b; constraints: {one: a <= 4, two: 2*b <= 12, three: 3*a + 2*b <= 18}");

    Map<String, Double> prices = result.diagnostics().shadowPrices();
    assertThat(prices).containsOnlyKeys("two", "three");
    assertThat(prices.get("two")).isCloseTo(1.5, within(1e-7));
    assertThat(prices.get("three")).isCloseTo(1, within(1e-7));
  }

  @Test
  void aShadowPriceIsTheSlopeOfTheOptimumInTheLimit() {
    // The optimum is L^2 + (S - L)^2 for the sum S and the floor L.
    Result result =
        solve(
            "{a: {}, b: {}}",
            "minimize: a^2 + b^2; constraints: {sum: a + b == 2, floor: a >= 1.5}");

    Map<String, Double> prices = result.diagnostics().shadowPrices();
    assertThat(prices.get("sum")).isCloseTo(1, within(1e-7));
    assertThat(prices.get("floor")).isCloseTo(-2, within(1e-7));
  }

  @Test
  void aKinkHasNoShadowPrice() {
    Result result =
        solve("{a: {}, b: {}}", "minimize: abs(a - 1) + abs(b - 1); constraints: [a + b == 2]");

    assertThat(result.best().objective()).isCloseTo(0, within(1e-8));
    assertThat(result.diagnostics().shadowPrices()).isEmpty();
  }
}

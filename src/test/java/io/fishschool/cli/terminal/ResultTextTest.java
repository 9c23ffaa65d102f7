package io.fishschool.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.catalog.OpenProblem;
import io.fishschool.event.Result;
import io.fishschool.event.StopReason;
import io.fishschool.model.ProblemFile;
import io.fishschool.problem.Solution;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ResultTextTest {
  private static OpenProblem open(String text) {
    ProblemFile file = ProblemFile.read(text.getBytes(UTF_8), "tank.yaml", Path.of(""));
    return new OpenProblem(file.problem(), file);
  }

  private static String text(OpenProblem open, Solution best) {
    return ResultText.of(
        new Result("hybrid", 7, best, List.of(), 3, 90, StopReason.EVALUATIONS, null), open);
  }

  private static List<String> binding(OpenProblem open, Solution best) {
    return text(open, best)
        .lines()
        .filter(line -> line.contains("binds"))
        .map(line -> line.strip().replaceFirst(" .*", ""))
        .toList();
  }

  @Test
  void theDesignIsPrintedByNameWithEachMargin() {
    OpenProblem open =
        open(
            """
            variables:
              plate: {min: 0.0625, max: 2, step: 0.0625}
              teeth: {min: 17, max: 28, type: integer}
              radius: {min: 0, max: 9}
            maximize: plate*teeth
            constraints: {wide: radius >= 2.5, light: plate <= 1, exact: 2*radius == 5}
            """);

    assertThat(text(open, open.problem().evaluate(0.8125, 17, 2.5)))
        .isEqualTo(
            """
            tank: feasible, greatest objective found 13.8125

            variables
              plate   0.8125
              teeth   17      at its min
              radius  2.5

            constraints
              wide   margin 0       binds
              light  margin 0.1875
              exact  margin 0.0001  binds (equality, within 0.0001)

            hybrid, seed 7: 3 iterations, 90 evaluations, budget used
            """);
    assertThat(text(open, open.problem().evaluate(2, 17, 2.5)))
        .contains("INFEASIBLE", "violation 1 ", "margin -1      VIOLATED");
  }

  @Test
  void whatBindsDoesNotDependOnScale() {
    OpenProblem open =
        open(
            """
            variables: {x: {min: 0, max: 1e9}, a: {values: [0.1, 0.2]}}
            minimize: x
            constraints:
              huge: 1e12*x >= 5e12
              tiny: 1e-12*x <= 6e-12
              far: x <= 100
              rounded: a + 0.2 >= 0.3
            """);

    assertThat(binding(open, open.problem().evaluate(5 + 1e-9, 0.1)))
        .containsExactly("huge", "rounded");
  }

  @Test
  void aSimulatorsConstraintsBindWithinAMillionthOfTheirLimit() {
    OpenProblem open =
        open(
            """
            variables: {x: {min: 0, max: 9}}
            simulator: {command: [never-started], outputs: [stress, strain]}
            minimize: x
            constraints:
              large: stress <= 2e8
              small: 1e-7 >= strain
              varying: stress <= 1e8*x
              zero: strain - 1e-8*x <= 0
            """);
    double[] values = {-10, -5e-8, -10, -1e-8};

    assertThat(binding(open, new Solution(open.problem().spec(), new double[] {2}, 2, values)))
        .containsExactly("large", "varying", "zero");
  }
}

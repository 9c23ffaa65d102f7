package io.fishschool.model;

import static java.lang.Double.NaN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fishschool.problem.BadInputException;
import io.fishschool.problem.Problem;
import io.fishschool.problem.Solution;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class SimulatorFormulasTest {
  private static final String TEXT =
      """
      variables: {x: {min: 0, max: 9}}
      simulator: {outputs: [y], requires: [wall]}
      let: {twice: 2*y}
      minimize: x
      constraints:
        wall: 2 <= x <= 5
        strong: max(twice, 0) <= 10
        short: x <= 8
      """;

  private final ProblemFile file = ProblemFile.read(TEXT.getBytes(UTF_8), "f.yaml", Path.of(""));

  private double[] judge(double x, double y) {
    double[] out = new double[5];
    file.simulatorFormulas().orElseThrow().evaluate(new double[] {x}, new double[] {y}, out);
    return out;
  }

  @Test
  void storedOutputsAreJudgedWithNoProgram() {
    assertThat(judge(3, 7)).containsExactly(3, -1, -2, 4, -5);
    assertThat(judge(3, NaN)).containsOnly(NaN);
  }

  @Test
  void whereARequirementFailsOnlyWhatNeedsNoOutputHasAValue() {
    assertThat(judge(6, 7)).containsExactly(NaN, -4, 1, NaN, -2);
    assertThat(file.simulator().orElseThrow().refusal(new double[] {6}).orElseThrow().status())
        .isEqualTo("requires wall (upper)");
    assertThat(file.problem().requirements().applyAsDouble(new double[] {0.5})).isEqualTo(1.5);
    assertThat(file.problem().requirements().applyAsDouble(new double[] {5})).isZero();
  }

  @Test
  void aConstraintThatNeedsAnOutputCannotBeRequired() {
    assertThatThrownBy(() -> Samples.problem(TEXT.replace("[wall]", "[strong]")))
        .hasMessageStartingWith("f.yaml:2:38: constraint \"strong\" needs an output");
  }

  @Test
  void aFamilyOrOneOfItsElementsCanBeRequired() {
    String text =
        """
        variables: {w: {size: 3}}
        simulator: {outputs: [y], requires: ["%s"]}
        minimize: y
        constraints:
          strong[i in 1..3]: y*w[i] <= 1
          wall[i in 1..3]: 0 <= w[i] <= i
        """;
    double[] x = {2, 4, 7};

    assertThat(Samples.problem(text.formatted("wall")).requirements().applyAsDouble(x))
        .isEqualTo(7);
    assertThat(Samples.problem(text.formatted("wall[2]")).requirements().applyAsDouble(x))
        .isEqualTo(2);
    assertThatThrownBy(() -> Samples.problem(text.formatted("strong")))
        .hasMessageContaining("needs an output");
  }

  @Test
  void aSimulatorWithNoCommandPointsToAsk() {
    assertThatThrownBy(() -> file.problem().evaluate(3))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("fss ask");
  }

  @Test
  void javaCanRequireAConstraintToo() {
    var asked = new ArrayList<Double>();
    Problem.Builder builder =
        Problem.builder("p")
            .real("x", 0, 9)
            .minimize(
                (x, out) -> {
                  asked.add(x[0]);
                  Arrays.fill(out, x[0]);
                })
            .inequality("strong")
            .atMost("wall", x -> x[0], 5);
    assertThat(builder.build().requirements()).isNull();
    Problem problem = builder.requires("wall").build();

    Solution refused = problem.evaluate(7);

    assertThat(refused.valid()).isFalse();
    assertThat(refused.constraint(1)).isEqualTo(2);
    assertThat(problem.requirements().applyAsDouble(new double[] {7})).isEqualTo(2);
    assertThat(problem.evaluate(4).objective()).isEqualTo(4);
    assertThat(asked).containsExactly(4.0);
    assertThatThrownBy(() -> builder.requires("strong")).hasMessageContaining("by the model");
    assertThatThrownBy(() -> builder.requires("wal")).hasMessageContaining("mean \"wall\"");
  }
}

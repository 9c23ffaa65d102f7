package io.fishschool.model;

import static io.fishschool.model.Samples.problem;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fishschool.model.simulator.SimulatorConfig;
import io.fishschool.problem.BadInputException;
import io.fishschool.problem.Constraint;
import io.fishschool.problem.Problem;
import io.fishschool.problem.ProblemSpec;
import io.fishschool.problem.Sense;
import io.fishschool.problem.Solution;
import io.fishschool.problem.Variable;
import io.fishschool.run.Search;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProblemFileTest {
  private static final String HEAD = "variables: {x: {min: 0, max: 9}}\nminimize: x\n";

  @Test
  void readsEveryKeyOfVersionOne() {
    try (ProblemFile file = ProblemFile.read(Samples.VERSION_1)) {
      ProblemSpec spec = file.problem().spec();
      SimulatorConfig config = file.simulator().orElseThrow().config();

      assertThat(spec.name()).isEqualTo("every key");
      assertThat(spec.variables())
          .extracting(Variable::toString)
          .containsExactly(
              "radius in [1, 10]",
              "plate in [0.25, 2] by 0.25",
              "ribs in [2, 12] by 1",
              "lid in [0, 1] by 1",
              "wire in [0.1, 0.2, 0.3]");
      assertThat(spec.constraints())
          .containsExactly(
              new Constraint("light", false),
              new Constraint("fits (lower)", false),
              new Constraint("fits (upper)", false),
              new Constraint("balanced", true));
      assertThat(spec.sense()).isEqualTo(Sense.MAXIMIZE);
      assertThat(spec.tolerance()).isEqualTo(1e-6);
      assertThat(file.problem().starts()).containsExactly(new double[] {2, 0.5, 10, 1, 0.1});
      assertThat(config.command()).containsExactly("python3", "sim.py", "--fast");
      assertThat(config.folder()).isEqualTo(Samples.VERSION_1.toAbsolutePath().getParent());
      assertThat(config.timeout()).isEqualTo(Duration.ofSeconds(90));
    }
  }

  /** The best known values are those of the CEC 2020 suite of real-world problems. */
  @ParameterizedTest
  @CsvSource({
    "pressure-vessel, 6059.714335",
    "speed-reducer, 2994.4244658",
    "tension-spring, 0.012665232788",
    "welded-beam, 1.6702177263"
  })
  void theExamplesReachTheirBestKnownValues(String name, double known) {
    Solution best = Search.of(problem(Samples.text(Samples.example(name)))).seed(1).solve().best();

    assertThat(best.feasible()).isTrue();
    assertThat(best.objective()).isCloseTo(known, withinPercentage(0.01));
  }

  @Test
  void sectionsComeInAnyOrderAndNamesAreThoseOfTheUser() {
    Problem problem =
        problem(
            """
            constraints: [n + y <= on]
            minimize: gro\u0308ße + σ*µ + min(null, pi)
            let: {größe: 10*n, σ: größe + y}
            constants: {μ: 100, pi: 3}
            variables:
              - n: {min: 0, max: 9}
              - y: {min: 0, max: 9}
              - on: {type: binary}
              - null: {min: 0, max: 9}
            """);
    Solution point = problem.evaluate(1, 2, 1, 4);

    assertThat(problem.spec().name()).isEqualTo("f");
    assertThat(point.values().keySet()).containsExactly("n", "y", "on", "null");
    assertThat(point.objective()).isEqualTo(10 + 1200 + 3);
    assertThat(point.constraint(0)).isEqualTo(2);
  }

  @Test
  void aConstraintWithoutANameIsCalledByItsTextOrItsNumber() {
    String lengthy = "x" + " + x".repeat(20) + " <= 1";
    Problem problem =
        problem(HEAD + "constraints:\n- x >= 1\n- x >= 1\n- cap: x <= 2\n- " + lengthy);

    assertThat(problem.spec().constraints())
        .extracting(Constraint::name)
        .containsExactly("x >= 1", "constraint 2", "cap", "constraint 4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {min: 5, max: 1}                   | 2:6: variable "v": min 5 is above max 1. Swap them.
          {min: 1, mx: 2}                    | 2:15: unknown key "mx" in variable "v". Did you mean "max"?
          {min: 0,5, max: 2}                 | 2:12: "0,5" has a comma between digits.
          {min: 1, max: nan}                 | 2:20: unknown name "nan" in the max of variable "v". Give a finite
          {min: 1, max: 2*v}                 | 2:22: "v" cannot be used in the max of variable "v".
          {min: 1, max: 2, step: 0}          | 2:6: variable "v": the step must be a number above 0
          {min: 1, max: 2, type: integr}     | 2:29: unknown type "integr". Did you mean "integer"?
          {min: 1.2, max: 1.8, type: int}    | 2:6: variable "v" has no whole number from 1.2 to 1.8.
          {min: 1, max: 5, type: binary}     | 2:6: variable "v" is binary
          {values: []}                       | 2:15: variable "v": the list of values is empty.
          {values: [1, 2], max: 2}           | 2:28: variable "v" has a list of values, so it takes no "max".
          {values: [1, 2.5], type: integer}  | 2:19: variable "v" is an integer, but 2.5 is not whole.
          [0, 10]                            | 2:6: variable "v" needs a range
          """)
  void aMistakeInAVariableIsNamedAtItsPlace(String variable, String message) {
    assertRefused("variables:\n  v: " + variable + "\nminimize: v", message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          constraints: {cap: 2*xx <= 1}        | 3:22: unknown name "xx" in constraint "cap". Did you mean "x"?
          constraints: [max(x, 1) <= 2]        | 3:18: this "(" is never closed in constraint 1. Between YAML's brackets
          constraints: {a: x <= 1, a: x >= 0}  | 3:26: duplicate key "a"
          constraints: [a: x <= 1, a: x >= 0]  | 3:26: there are two constraints named "a"
          constraint: [x <= 1]                 | 3:1: unknown key "constraint" in a problem file. Did you mean "constraints"?
          Minimise: x                          | 3:1: duplicate key "Minimise" in a problem file: it is also on line 2
          maximize: x                          | 3:11: the file has both
          let: {a: b, b: x}                    | 3:10: "b" cannot be used in "a". A "let" value is known only below
          let: {x: 1}                          | 3:7: "x" is already the name of a variable
          let: {wall size: 1}                  | 3:7: "wall size" cannot name a "let" value
          constants: {c: x}                    | 3:16: "x" cannot be used in constant "c"
          constants: {c: 1/0}                  | 3:16: constant "c" has no finite value
          tolerance: -1                        | 3:12: the tolerance must be 0 or more
          start: {x: 10}                       | 3:12: "x" cannot start at 10. It lies from 0 to 9.
          start: {z: 1}                        | 3:9: unknown variable "z"
          start: [{x: 1}, {}]                  | 3:17: starting point 2 has no value for "x"
          start: [1]                           | 3:9: starting point 1 must give its values by name
          simulator: {command: a b, outputs: m} | 3:22: no shell splits the command into words. Write it as a list: "[a, b]"
          simulator: {command: [a]}            | 3:12: the simulator needs the key "outputs"
          simulator: {command: a, outputs: x}  | 3:34: "x" is already the name of a variable
          simulator: {command: [a, {x}], outputs: m} | 3:26: YAML reads this as a mapping. Put it in quotes
          simulator: {per-point: true, outputs: m} | 3:12: the simulator needs the key "command"
          simulator: {per-point: 2, outputs: m} | 3:24: "per-point" must be true or false
          simulator: {read: r, command: a, outputs: m} | 3:19: "read" is for a program that starts once for each point
          simulator: {read: /r, per-point: true, command: a, outputs: m} | 3:19: "read" must be stdout, stderr or a file in
          simulator: {templates: pom.xm, per-point: true, command: a, outputs: m} | 3:24: template "pom.xm" cannot be read: there is no such file
          simulator: {templates: ../t, per-point: true, command: a, outputs: m} | 3:24: template "../t" must be a path within
          simulator: {read: pom.xml, templates: pom.xml, per-point: true, command: a, outputs: m} | 3:19: "pom.xml" is a template too
          simulator: {requires: wall, outputs: m} | 3:23: unknown constraint "wall"
          version: 2                           | 3:10: the file is in version 2 of the format
          problems: [a]                        | 3:1: this is an experiment file
          """)
  void aMistakeInASectionIsNamedAtItsPlace(String section, String message) {
    assertRefused(HEAD + section, message);
  }

  @Test
  void aProblemNeedsVariablesAndAnObjective() {
    assertRefused("minimize: 1", "1:1: a problem file needs the key \"variables\".");
    assertRefused("variables: {x: {type: binary}}", "1:1: there is no objective.");
  }

  @Test
  void theLargestProblemIsReadAndALargerOneIsRefused() {
    Problem largest = problem(large(10_000, 10_000));

    assertThat(largest.evaluate(new double[10_000]).violation()).isEqualTo(10_000);
    assertRefused(large(10_001, 0), "10002:3: a problem may have at most 10000 variables.");
    assertRefused(large(1, 10_001), "10005:3: a problem may have at most 10000 constraints.");
    assertThatThrownBy(() -> problem(HEAD + "let: {a: x" + "+x".repeat(1_000_001) + "}"))
        .hasMessageContaining("limit of 1000000 operations");
  }

  @Test
  void aNameOfAMillionAccentsIsRefused() {
    String name = "a" + "\u0301\u0316".repeat(500_000);

    assertRefused(HEAD + "let: {b: " + name + "}", "3:10: a name longer than the limit of 200");
    assertRefused("? " + name + "\n: 1", "1:3: this key is longer than the limit of 1000");
  }

  private static String large(int variables, int constraints) {
    return "variables:\n"
        + IntStream.range(0, variables)
            .mapToObj(j -> "  x" + j + ": {min: 0, max: 1}\n")
            .collect(joining())
        + "minimize: x0\nconstraints:\n"
        + IntStream.range(0, constraints)
            .mapToObj(k -> "- x" + k % variables + " >= 1\n")
            .collect(joining());
  }

  private static void assertRefused(String text, String message) {
    assertThatThrownBy(() -> problem(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("f.yaml:" + message);
  }
}

package io.fishschool.cli;

import static io.fishschool.testing.Script.ECHO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fishschool.testing.FssProcess;
import io.fishschool.testing.Needs;
import io.fishschool.testing.Script;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProblemFileIT {
  private final Script script;

  ProblemFileIT(@TempDir Path folder) {
    this.script = new Script(folder);
  }

  @Test
  void checkNamesTheSimulatorAndNeverStartsIt() throws IOException {
    Path problem = script.write(ECHO);
    Path experiment =
        Files.writeString(problem.resolveSibling("e.yaml"), "problems: sim.yaml\nalgorithms: fss");

    assertThat(FssProcess.run("check", problem))
        .isEqualTo(
            new FssProcess.Outcome(
                0,
                problem
                    + " is valid: problem \"sim\": minimize over 1 variable, 0 constraints\n"
                    + "Running it starts this program: sh sim.sh\n",
                ""));
    assertThat(FssProcess.run("check", experiment).out()).contains("is valid: experiment \"e\"");
    assertThat(script.pids()).isEmpty();
  }

  @Test
  void checkShowsFullPathsAndAVariableThatTheProgramNeverGets() throws IOException {
    Path problem = script.write(ECHO);
    Files.writeString(
        problem, Files.readString(problem).replace("sim.sh]", "sim.sh, '{X}'], per-point: true"));

    assertThat(FssProcess.run("check", problem).out())
        .contains("for each point: sh " + problem.resolveSibling("sim.sh") + " {X}\n")
        .contains("never gets \"x\", since no argument or template has \"{x}\"");
  }

  /**
   * With load r, the filter's 1/H is 1 + s/r - w²LC + jw(L/r + sC). For a given LC the loss is
   * least at L/r = sC, and the limit on it is then a quadratic equation in u = w²LC at 3 kHz.
   */
  @Test
  void theNgspiceExampleFindsTheFilterThatCircuitTheoryGives() {
    Needs.program("ngspice");
    double ratio = 50.0 / 600;
    double half = 1 - ratio;
    double u = half + Math.sqrt(half * half - Math.pow(1 + ratio, 2) + Math.pow(10, 0.15));
    double stopband = -10 * Math.log10(Math.pow(1 + ratio - 100 * u, 2) + 400 * ratio * u);
    double henries = Math.sqrt(u * 50 * 600) / (2 * Math.PI * 3000);

    FssProcess.Outcome outcome =
        FssProcess.run("run", "examples/low-pass.yaml", "--evaluations=300", "--seed=1", "--json");

    assertThat(outcome.status()).isZero();
    assertThat(outcome.out()).contains("\"feasible\":true");
    assertThat(number(outcome, "objective")).isCloseTo(stopband, within(1e-3));
    assertThat(number(outcome, "inductance")).isCloseTo(1000 * henries, withinPercentage(2));
  }

  private static double number(FssProcess.Outcome outcome, String key) {
    Matcher first = Pattern.compile('"' + key + "\":([^,}]+)").matcher(outcome.out());
    assertThat(first.find()).isTrue();
    return Double.parseDouble(first.group(1));
  }

  @Test
  void checkReportsAMistakeInOneLine() throws IOException {
    Path file = Files.writeString(script.folder().resolve("e.yaml"), "runs: 3\nproblem: [a]");

    FssProcess.Outcome outcome = FssProcess.run("check", file);

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).hasLineCount(1).contains(file + ":2:1:", "\"problems\"?");
  }

  @Test
  void aBrokenSimulatorFailsTheCommandWithTheEndOfItsStderr() {
    FssProcess.Outcome outcome = FssProcess.run("run", script.write("echo no mesh >&2; exit 5"));

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).contains("in a row", "status 5", "no mesh").doesNotContain("\tat ");
    assertThat(script.pids()).noneMatch(Script::running);
  }

  /** The simulator is deaf to signals, and is busy with a child that has lost its parent. */
  @ParameterizedTest
  @CsvSource({"INT, 130", "TERM, 143", "KILL, 137"})
  void noChildOutlivesASignal(String signal, int status) throws Exception {
    Needs.program("setsid");
    Path problem =
        script.write(
            "trap '' INT TERM; if [ $(wc -l < requests) -gt 5 ]; then"
                + " (sleep 600 & echo $! >> pids); touch busy; sleep 600; fi; "
                + ECHO);
    ProcessBuilder command = FssProcess.command("run", problem, "--threads", 2);
    // A job in the background inherits SIGINT as ignored.
    command.command().addAll(0, List.of(Needs.program("env").toString(), "--default-signal=INT"));
    try (FssProcess fss = FssProcess.start(command)) {
      FssProcess.eventually(
          "a long simulation", () -> Files.exists(problem.resolveSibling("busy")));
      new ProcessBuilder("sh", "-c", "kill -s " + signal + " " + fss.process().pid())
          .start()
          .waitFor();

      FssProcess.Outcome outcome = fss.await();

      assertThat(outcome.status()).isEqualTo(status);
      assertThat(outcome.out().contains("least objective found")).isEqualTo(status != 137);
      script.awaitEnd();
    }
  }
}

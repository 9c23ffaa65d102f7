package io.fishschool.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fishschool.store.Folders;
import io.fishschool.testing.FssProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What the command says about how far to trust its answer. */
class DiagnosticsIT {
  private static final String ENDLESS =
      """
      variables: {output: {min: 0}, shifts: {min: 0, max: 3}}
      maximize: 2*output + shifts
      """;

  @TempDir Path home;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(home.resolve(name), text);
  }

  private static JsonNode json(FssProcess.Outcome outcome) {
    return JsonMapper.shared().readTree(outcome.out());
  }

  @Test
  void theCurveFitWithNoBoundsIsSolvedOnDefaultSettings() {
    FssProcess.Outcome outcome =
        FssProcess.run("run", "examples/cooling-curve.yaml", "--seed", 1, "--json");

    JsonNode result = json(outcome);
    assertThat(outcome.status()).isZero();
    assertThat(result.get("objective").asDouble()).isCloseTo(0.135664699829, within(1e-10));
    assertThat(result.get("convergence").asString()).isEqualTo("converged");
    assertThat(result.get("agreeingStarts").asInt()).isGreaterThan(1);
  }

  @Test
  void aRunThatItsBudgetEndsPrintsTheCommandThatGoesOn() throws IOException {
    Path problem =
        file(
            "can.yaml",
            """
            variables: {radius: {min: 0, max: 3}, height: {}}
            minimize: 2*pi*radius*(radius + height)
            constraints: {volume: pi*radius^2*height == 330}
            """);
    Path out = home.resolve("my run");

    FssProcess.Outcome first =
        FssProcess.run("run", problem, "--seed", 1, "--evaluations", 30, "--out", out);
    FssProcess.Outcome second = FssProcess.run("resume", out, "--evaluations", 1030, "--json");
    Files.delete(out.resolve("result.json"));
    Files.write(out.resolve("events.jsonl.gz"), logUpToCheckpoint(out));
    FssProcess.Outcome killed = FssProcess.run("replay", out);

    assertThat(first.err()).contains("fss resume '" + out + "' --evaluations 60\n");
    // With the radius at 3, the area is 18 pi + 2 V / 3.
    assertThat(json(second).at("/shadowPrices/volume").asDouble()).isCloseTo(2 / 3.0, within(1e-5));
    assertThat(json(second).get("variablesAtBounds").toString()).isEqualTo("[\"radius\"]");
    assertThat(killed.err()).contains("the log ends here");
    assertThat(killed.out()).contains("converged: ", "on a bound: \"radius\"", "volume  0.66666");
  }

  private static byte[] logUpToCheckpoint(Path folder) throws IOException {
    return Arrays.copyOf(
        Files.readAllBytes(folder.resolve("events.jsonl.gz")),
        Folders.checkpoint(folder).at("/log/bytes").asInt());
  }

  @Test
  void anUnboundedProblemHasItsOwnStatusInRunResumeAndReplay() throws IOException {
    Path out = home.resolve("out");

    FssProcess.Outcome run =
        FssProcess.run("run", file("p.yaml", ENDLESS), "--seed", 1, "--out", out);
    FssProcess.Outcome resumed = FssProcess.run("resume", out, "--json");

    assertThat(run.status()).isEqualTo(4);
    assertThat(run.out()).startsWith("p: UNBOUNDED").contains("as \"output\" runs off");
    assertThat(run.err()).doesNotContain("fss resume");
    assertThat(resumed.status()).isEqualTo(4);
    assertThat(json(resumed).get("runawayVariables").toString()).isEqualTo("[\"output\"]");
    assertThat(FssProcess.run("replay", out).status()).isEqualTo(4);
  }

  @Test
  void anExperimentSaysWhichProblemIsUnboundedWhateverEndedItsRuns() throws IOException {
    file("p.yaml", ENDLESS.replace("{min: 0}", "{min: 0, type: integer}"));
    Path experiment =
        file(
            "e.yaml",
            "{problems: [p.yaml, cec2006/g06], algorithms: hybrid, runs: 1, patience: 900}");

    FssProcess.Outcome outcome =
        FssProcess.run("experiment", experiment, "--out", home.resolve("out"));

    assertThat(outcome.status()).isEqualTo(4);
    assertThat(outcome.err()).contains("p.yaml is UNBOUNDED").doesNotContain("g06 is");
    assertThat(home.resolve("out/report.html")).content().contains("p.yaml is UNBOUNDED");
    assertThat(home.resolve("out/runs.csv"))
        .content()
        .contains(",unbounded,", ",patience,", "--patience 900");
  }
}

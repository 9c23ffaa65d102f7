package io.fishschool.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.benchmark.Benchmark;
import io.fishschool.event.Result;
import io.fishschool.json.EventJson;
import io.fishschool.json.ResultJson;
import io.fishschool.model.ProblemFile;
import io.fishschool.run.Search;
import io.fishschool.store.Folders;
import io.fishschool.testing.FssProcess;
import io.fishschool.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Run folders through the real command. */
@EnabledOnOs(OS.LINUX)
class ResumeIT {
  private static final String FIELD =
      """
      variables: {a: {min: 0, max: 9}, b: {min: 0, max: 9}}
      maximize: a*b
      constraints: {fence: a + b <= 10}
      """;

  @TempDir Path home;
  private Path out;

  @BeforeEach
  void nameTheFolder() {
    out = home.resolve("out");
  }

  /** Starts a run with paths that are relative to a directory which no resume is in. */
  private FssProcess start(String words) {
    String line = "run " + words + " --seed 3 --json --out out";
    FssProcess fss =
        FssProcess.start(
            FssProcess.command((Object[]) line.split(" ", -1)).directory(home.toFile()));
    return underWay(fss);
  }

  private static FssProcess underWay(FssProcess fss) {
    FssProcess.eventually(
        "an iteration", () -> fss.err().contains(" evaluations") || !fss.process().isAlive());
    assertThat(fss.process().isAlive()).as(fss.err()).isTrue();
    return fss;
  }

  private static FssProcess.Outcome signal(FssProcess fss, String name) {
    assertThat(
            FssProcess.run(
                    new ProcessBuilder("sh", "-c", "kill -" + name + " " + fss.process().pid()))
                .status())
        .isZero();
    return fss.await();
  }

  private void assertRefused(String words, Object... arguments) throws IOException {
    Map<String, Integer> before = Folders.contents(out);
    FssProcess.Outcome outcome = FssProcess.run(arguments);
    assertThat(outcome.err()).startsWith("fss: ").contains(words).hasLineCount(1);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(Folders.contents(out)).isEqualTo(before);
  }

  private static String solved(Path file, long iterations) {
    try (ProblemFile read = ProblemFile.read(file)) {
      return ResultJson.line(Search.of(read.problem()).seed(3).iterations(iterations).solve())
          + "\n";
    }
  }

  @Test
  void aRunSurvivesSignalsDamageAndEveryMistakeOfItsOwner() throws IOException {
    Path file = Files.writeString(home.resolve("field.yaml"), FIELD);
    String unbroken = solved(file, 400);

    try (FssProcess fss = start("field.yaml --iterations 400 --pace 2 --checkpoint-every 1h")) {
      assertThat(FssProcess.run("resume", out).err()).contains("the folder is in use");
      FssProcess.Outcome stopped = signal(fss, "TERM");
      assertThat(stopped.status()).isEqualTo(143);
      assertThat(stopped.out()).contains("\"x\":{\"a\":", "\"stopReason\":\"requested\"");
      assertThat(stopped.err()).contains("Go on with: fss resume out");
      assertThat(stopped.out())
          .contains("\"iterations\":" + Folders.checkpoint(out).at("/state/iteration") + ",");
    }
    assertRefused("already holds a run", "run", file, "--out", out);
    assertRefused("would overwrite", "resume", out, "--events", out.resolve("checkpoint.json"));
    Files.writeString(file, FIELD.replace("10", "11"));
    assertRefused("field.yaml: the problem file has changed", "resume", out);
    Files.delete(file);
    String settings = Files.readString(out.resolve("run.json"));
    Files.writeString(out.resolve("run.json"), settings.replaceFirst(":1,", ":2,"));
    assertRefused("Use a newer release", "resume", out);
    Files.writeString(out.resolve("run.json"), settings);

    Files.copy(out.resolve("checkpoint.json"), out.resolve("checkpoint-previous.json"));
    Files.writeString(out.resolve("checkpoint.json"), "{\"version\":1,\"crc");
    FssProcess.Outcome resumed = FssProcess.run("resume", out, "--json");
    assertThat(resumed.err()).contains("checkpoint.json is damaged");
    assertThat(resumed.out()).isEqualTo(unbroken);

    Map<String, Integer> finished = Folders.contents(out);
    FssProcess.Outcome again = FssProcess.run("resume", out, "--json");
    assertThat(again.err()).contains("already finished");
    assertThat(again)
        .returns(0, FssProcess.Outcome::status)
        .returns(unbroken, FssProcess.Outcome::out);
    assertThat(Folders.contents(out)).isEqualTo(finished);
  }

  @Test
  void aRunThatCannotWriteAnyMoreStillPrintsItsResultAndCanBeResumed() throws IOException {
    Path file = Files.writeString(home.resolve("field.yaml"), FIELD);
    ProcessBuilder limited =
        FssProcess.command(
            "run",
            file,
            "--seed",
            3,
            "--iterations",
            400,
            "--json",
            "--out",
            out,
            "--checkpoint-every",
            "1ms");
    // No file may grow past 64 KiB, which the log does.
    limited.command().addAll(0, List.of("sh", "-c", "ulimit -f 128 && exec \"$@\"", "sh"));

    FssProcess.Outcome full = FssProcess.run(limited);
    FssProcess.Outcome resumed = FssProcess.run("resume", out, "--json");

    assertThat(full.status()).isEqualTo(1);
    assertThat(full.err()).contains("cannot write " + out.resolve("events.jsonl.gz"), "fss resume");
    assertThat(resumed.status()).isZero();
    assertThat(resumed.out()).isEqualTo(full.out()).isEqualTo(solved(file, 400));
  }

  @Test
  void aSimulatorGoesOnInItsOwnFolderAfterCtrlC() throws IOException {
    Path script =
        Files.writeString(
            home.resolve("length.sh"),
            "while read -r line; do echo \"{\\\"y\\\": ${#line}}\"; done\n");
    Path file =
        Files.writeString(
            home.resolve("length.yaml"),
            """
            variables: {a: {min: 0, max: 9}}
            simulator: {command: [sh, length.sh], outputs: [y]}
            minimize: a + y
            """);
    ProcessBuilder run =
        FssProcess.command(
            "run", "length.yaml", "--seed", 3, "--iterations", 100, "--pace", 1, "--out", out);
    // A job in the background of a script inherits an ignored SIGINT.
    run.command().addAll(0, List.of("env", "--default-signal=INT"));
    try (FssProcess fss = underWay(FssProcess.start(run.directory(home.toFile())))) {
      FssProcess.Outcome stopped = signal(fss, "INT");
      assertThat(stopped.status()).isEqualTo(130);
      assertThat(stopped.out()).contains("least objective found", "stopped early");
    }
    Files.writeString(script, "# Mended.\n" + Files.readString(script));

    FssProcess.Outcome resumed = FssProcess.run("resume", out, "--json");

    assertThat(resumed.err()).contains("the simulator has changed");
    assertThat(resumed.out()).isEqualTo(solved(file, 100));
  }

  @Test
  void aChangedTemplateIsAChangedSimulator() throws IOException {
    Path template = Files.writeString(home.resolve("deck"), "y = {a}\n");
    Files.writeString(
        home.resolve("deck.yaml"),
        """
        variables: {a: {values: [1, 2]}}
        simulator: {per-point: true, command: [cat, deck], templates: [deck], outputs: [y]}
        minimize: y
        """);
    try (FssProcess fss = start("deck.yaml --algorithm wrfss --iterations 100 --pace 1")) {
      signal(fss, "TERM");
    }
    Files.writeString(template, "Mended.\ny = {a}\n");

    FssProcess.Outcome resumed = FssProcess.run("resume", out);

    assertThat(resumed.status()).isZero();
    assertThat(resumed.err()).contains("the simulator has changed");
  }

  @Test
  void theOfficialDataMayMoveButNotChange() throws IOException {
    Path official = Needs.cec2010Data();
    Path data = Files.createDirectory(home.resolve("data"));
    Files.copy(official.resolve("Function1.mat"), data.resolve("Function1.mat"));
    try (FssProcess fss = start("cec2010/C01 --cec2010-data data --iterations 100 --pace 1")) {
      signal(fss, "TERM");
    }
    Files.write(
        data.resolve("Function1.mat"), Files.readAllBytes(official.resolve("Function2.mat")));
    Result unbroken =
        Search.of(Benchmark.named("cec2010/C01").officialData(official).problem())
            .seed(3)
            .iterations(100)
            .solve();

    assertRefused("not the data that the run began with", "resume", out);
    assertThat(FssProcess.run("resume", out, "--cec2010-data", official, "--json").out())
        .isEqualTo(ResultJson.line(unbroken) + "\n");
  }

  @Test
  void theClockDecidesOnlyWhenARunStopsEvenAcrossAKill() throws IOException {
    try (FssProcess fss =
        start(
            "cec2006/g06 --algorithm wrfss --time 3s --pace 300 --checkpoint-every 20ms --events e.jsonl")) {
      FssProcess.eventually("a checkpoint", () -> Files.exists(out.resolve("checkpoint.json")));
    }

    FssProcess.Outcome resumed =
        FssProcess.run("resume", out, "--json", "--pace", 300, "--events", home.resolve("e.jsonl"));

    List<String> lines = Files.readAllLines(home.resolve("e.jsonl"));
    // The last two may tell of an iteration that the clock cut short.
    List<String> told = lines.subList(1, lines.size() - 2);
    assertThat(resumed.out()).contains("\"stopReason\":\"time\"");
    assertThat(Folders.checkpoint(out).required("elapsedSeconds").asDouble()).isGreaterThan(2.9);
    assertThat(told)
        .isEqualTo(
            Search.of(Benchmark.named("cec2006/g06").problem())
                .algorithm("wrfss")
                .seed(3)
                .time(Duration.ofDays(7))
                .events()
                .skip(1)
                .take(told.size())
                .map(event -> EventJson.line(event, EventJson.Detail.SUMMARY))
                .collectList()
                .block());
  }
}

package io.fishschool.cli;

import static io.fishschool.testing.CountedSimulator.rows;
import static io.fishschool.testing.FssProcess.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.testing.FssProcess;
import io.fishschool.testing.FssProcess.Outcome;
import io.fishschool.testing.Needs;
import io.fishschool.testing.Script;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Real processes: a program that starts for each point, and a bench that is asked and told. */
class SlowSimulatorIT {
  /** It notes each start, and hangs once there have been more than the file "hold" says. */
  private static final String PROGRAM =
      """
      here=$(dirname "$0")
      echo "$1 $2" >> "$here/begun"
      if [ -e "$here/hold" ] && [ "$(wc -l < "$here/begun")" -gt "$(cat "$here/hold")" ]; then
        echo "$1 $2" >> "$here/hanging"
        sleep 600
      fi
      awk "BEGIN { print \\"y =\\", ($1 - 1)^2 + ($2 - 2)^2 }"
      """;

  @TempDir private Path folder;

  private List<String> lines(String name) throws IOException {
    Path file = folder.resolve(name);
    return Files.exists(file) ? Files.readAllLines(file) : List.of();
  }

  /** Starts the command, and returns once all 8 copies hang after so many calls. */
  private FssProcess hangingAfter(int calls, Object... arguments) throws IOException {
    int before = lines("hanging").size();
    Files.writeString(folder.resolve("hold"), Integer.toString(calls));
    ProcessBuilder command = FssProcess.command(arguments);
    command.environment().put("TMPDIR", folder.toString());
    FssProcess fss = FssProcess.start(command);
    eventually(
        "8 calls to hang",
        () -> {
          assertThat(fss.process().isAlive()).as(fss.err()).isTrue();
          return lines("hanging").size() == before + 8;
        });
    return fss;
  }

  @Test
  void eightCopiesAreKilledThenInterruptedAndNoFinishedCallIsMadeAgain() throws IOException {
    Needs.program("awk");
    Files.writeString(folder.resolve("bowl.sh"), PROGRAM);
    Path problem =
        Files.writeString(
            folder.resolve("bowl.yaml"),
            """
            variables: {a: {min: -5, max: 5}, b: {min: -5, max: 5}}
            simulator: {per-point: true, command: [sh, bowl.sh, "{a}", "{b}"], outputs: [y], timeout: 1h}
            minimize: y
            """);
    Path out = folder.resolve("run");

    hangingAfter(20, "run", problem, "--parallel=8", "--evaluations=80", "--out", out).close();
    try (FssProcess resumed = hangingAfter(48, "resume", out)) {
      resumed.process().destroy();
      assertThat(resumed.await().status()).isEqualTo(143);
    }
    Files.delete(folder.resolve("hold"));
    Outcome end = FssProcess.run("resume", out, "--json");

    JsonNode result = JsonMapper.shared().readTree(end.out());
    List<CSVRecord> table = rows(out.resolve("evaluations.csv"));
    assertThat(end.status()).as(end.err()).isZero();
    assertThat(end.err()).contains("80 calls done, 0 failed").doesNotContain("another point");
    assertThat(result.get("objective").asDouble()).isLessThan(0.01);
    assertThat(table)
        .map(row -> Integer.valueOf(row.get("id")))
        .containsExactlyInAnyOrderElementsOf(IntStream.rangeClosed(1, 80).boxed().toList());
    assertThat(lines("begun")).hasSize(80 + 2 * 8);
  }

  @Test
  void theJavaExampleIsToldItsWayToTheLightestBeam() {
    Outcome outcome = FssProcess.run(FssProcess.java("AskAndTell"));

    assertThat(outcome.out()).as(outcome.err()).isEqualToIgnoringNewLines("mass 4.0");
  }

  @Test
  void aNoisyFileHasItsProgramAskedForEachRepeatAndShowsAStandardError() throws IOException {
    var script = new Script(folder);
    Path problem = script.write("n=$((n + 1)); echo \"{\\\"y\\\": 1.0$((n % 7))}\"");
    Files.writeString(problem, "noisy: true\n", StandardOpenOption.APPEND);
    Path history = folder.resolve("history.csv");

    Outcome outcome = FssProcess.run("run", problem, "--evaluations=30", "--history", history);

    assertThat(outcome.out())
        .as(outcome.err())
        .containsPattern("1\\.0\\d* \\+/- \\S+ \\(standard error");
    assertThat(script.requests()).hasSize(30);
    assertThat(Set.copyOf(script.requests())).hasSizeLessThan(30);
    assertThat(rows(history)).hasSize(30);
  }

  private Path answers(String name, List<CSVRecord> points) throws IOException {
    var text = new StringBuilder("id;crunch;browning\n");
    for (CSVRecord point : points) {
      text.append(point.get("id") + ";" + point.get("minutes") + ";5\n");
    }
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void aBenchIsAskedAndToldWithNoProcessInBetween() throws IOException {
    Path out = folder.resolve("lab");
    Outcome first =
        FssProcess.run("ask", "examples/lab.yaml", "--out", out, "--parallel=4", "--evaluations=6");
    List<CSVRecord> open = rows(first.out());
    assertThat(first.out()).startsWith("id,temperature,minutes,sugar\n").hasLineCount(5);

    try (FssProcess one = FssProcess.start("tell", out, answers("a.csv", open.subList(2, 4)));
        FssProcess other = FssProcess.start("tell", out, answers("b.csv", open.subList(0, 3)))) {
      assertThat(List.of(one.await(), other.await())).map(Outcome::status).containsOnly(0);
      assertThat(one.err() + other.err()).contains("already told, with the same outputs: id 3.");
    }
    List<CSVRecord> rest = rows(FssProcess.run("ask", out).out());
    assertThat(rest).map(row -> row.get("id")).containsExactly("5", "6");
    assertThat(FssProcess.run("tell", out, answers("c.csv", rest)).err()).contains("has ended");

    Path stray = Files.writeString(folder.resolve("d.csv"), "id,crunch,browning\n7,1,1\n");
    Outcome unknown = FssProcess.run("tell", out, stray);
    assertThat(unknown.status()).isEqualTo(2);
    assertThat(unknown.err()).contains("d.csv, row 2: id 7 has not been asked for");
    assertThat(FssProcess.run("ask", out).out()).isEqualTo("id,temperature,minutes,sugar\n");
    JsonNode result = JsonMapper.shared().readTree(FssProcess.run("resume", out, "--json").out());
    assertThat(result.get("objective").asDouble())
        .isEqualTo(
            rows(out.resolve("evaluations.csv")).stream()
                .mapToDouble(row -> Double.parseDouble(row.get("minutes")))
                .max()
                .orElseThrow());
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aNameThatTheLocaleWouldGarbleIsNotPassedOn() throws IOException {
    Path problem =
        Files.writeString(
            folder.resolve("wood.yaml"),
            """
            variables: {wood: {values: [chêne, frêne]}}
            simulator: {per-point: true, command: [echo, "y = 1", "{wood}"], outputs: [y]}
            minimize: y
            """);
    ProcessBuilder command = FssProcess.command("run", problem, "--evaluations=2");
    command.environment().put("LC_ALL", "C");

    FssProcess.Outcome outcome = FssProcess.run(command);

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).contains("êne\", as the locale lacks", "LC_ALL=C.UTF-8");
  }
}

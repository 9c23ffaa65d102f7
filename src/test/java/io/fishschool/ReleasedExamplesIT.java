package io.fishschool;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.testing.FssProcess;
import io.fishschool.testing.Release;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the class files that each release compiled from its {@code examples/java}. */
class ReleasedExamplesIT {
  private static final String RELEASES = "io.fishschool.testing.Release#all";

  @TempDir Path folder;

  /** The release's classes come first, as today's examples have the same names. */
  private static String output(Release release, ProcessBuilder java) {
    List<String> line = java.command();
    int classPath = line.indexOf("-cp") + 1;
    line.set(classPath, release.archive() + File.pathSeparator + line.get(classPath));
    FssProcess.Outcome outcome = FssProcess.run(java);
    assertThat(outcome.status()).as(outcome.err()).isZero();
    return outcome.out();
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void eachProgramStillPrintsItsAnswer(Release release) throws IOException {
    Map<String, String> answers =
        Map.of(
            "FourWaysIn", "(.*264\\.35.*\\R){4}",
            "WithMetrics", "area 100\\R",
            "AskAndTell", "mass 4\\.0\\R",
            "EveryOptimum", "(.* at \\{a=.*\\R){4}");
    for (var answer : answers.entrySet()) {
      if (release.has(answer.getKey() + ".class")) {
        assertThat(output(release, FssProcess.java(answer.getKey()))).matches(answer.getValue());
      }
    }
    assertThat(output(release, FssProcess.java("SurviveACrash", folder))).startsWith("area 100");
    assertThat(output(release, FssProcess.java("WatchLive", 0, 1e6))).contains("264.35");
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void itsSinkStillPlugsIntoTheCommand(Release release) throws IOException {
    Path file = folder.resolve("best.txt");
    String sink = "--sink=improvements:" + file;

    output(release, FssProcess.java("io.fishschool.cli.Main", "run", "cec2006/g06", sink));

    assertThat(Files.readAllLines(file)).last().asString().contains(" -6961.8");
  }
}

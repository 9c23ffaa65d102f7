package io.fishschool.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The whole command {@code fss experiment} on two threads against one. */
public final class ExperimentScaling {
  private static final int ROUNDS = 3;
  private static final String EXPERIMENT =
      """
      name: scaling
      problems: [cec2010/C01, cec2010/C06, cec2010/C09]
      algorithms: [wrfss, wrfss-e]
      runs: 8
      seed: 1
      iterations: 80000
      """;

  private ExperimentScaling() {}

  public static void main(String[] arguments) throws IOException {
    Stopwatch.seconds("./fss", "--version");
    Path folder = Files.createTempDirectory(Path.of("target"), "scaling");
    Path file = Files.writeString(folder.resolve("scaling.yaml"), EXPERIMENT);
    double[] one = new double[ROUNDS];
    double[] two = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      one[round] = seconds(file, 1, folder.resolve("one-" + round));
      two[round] = seconds(file, 2, folder.resolve("two-" + round));
    }
    MarkdownTable.head("1 thread, s", "2 threads, s", "speed-up");
    MarkdownTable.row(
        MarkdownTable.median(one),
        MarkdownTable.median(two),
        MarkdownTable.median(one) / MarkdownTable.median(two));
  }

  private static double seconds(Path file, int threads, Path out) {
    return Stopwatch.seconds(
        "./fss", "experiment", file.toString(), "--threads=" + threads, "--out=" + out);
  }
}

package io.fishschool.bench;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Whole commands on small problems, against an empty Java program. */
public final class StartUp {
  private static final int ROUNDS = 11;
  private static final String EMPTY = "an empty Java program";
  private static final String PROBLEM = "examples/pressure-vessel.yaml";
  private static final String MEASURED =
      """
      variables: {time: {min: 1, max: 9}, heat: {min: 20, max: 90}}
      simulator: {outputs: [yield]}
      maximize: yield
      """;

  /** The empty program. */
  public static final class Empty {
    private Empty() {}

    public static void main(String[] arguments) {}
  }

  private final Map<String, double[]> seconds = new LinkedHashMap<>();
  private final Path folder;

  private StartUp(Path folder) {
    this.folder = folder;
  }

  public static void main(String[] arguments) throws IOException {
    // The first call builds the jar, and each launcher's first makes its class archive.
    Stopwatch.seconds("./fss", "--version");
    var bench = new StartUp(Files.createTempDirectory(Path.of("target"), "start-up"));
    bench.install();
    for (int round = 0; round < ROUNDS; round++) {
      bench.measure(round);
    }
    MarkdownTable.head("command", "ms", "against the empty program");
    double empty = MarkdownTable.median(bench.seconds.get(EMPTY));
    bench.seconds.forEach(
        (title, times) -> {
          double median = MarkdownTable.median(times);
          MarkdownTable.row(title, 1000 * median, median / empty);
        });
  }

  /** Lays the launcher and the jar out as the package does, and begins a run to ask and tell. */
  private void install() throws IOException {
    for (String file : List.of("bin/fss", "lib/jvm.options")) {
      Files.createDirectories(folder.resolve(file).getParent());
      Files.copy(Path.of("src/package", file), folder.resolve(file), COPY_ATTRIBUTES);
    }
    Files.copy(Path.of("target/fss.jar"), folder.resolve("lib/fss.jar"));
    Path measured = Files.writeString(folder.resolve("oven.yaml"), MEASURED);
    packaged("ask", measured, "--seed=1", "--evaluations=40", "--out", folder.resolve("run"));
  }

  private void measure(int round) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path").split(File.pathSeparator, -1)[0];
    Path answer =
        Files.writeString(
            folder.resolve("answer.csv"), "id,yield\n" + (round + 1) + "," + (round * 7 % 11));
    times(EMPTY)[round] = Stopwatch.seconds(java, "-cp", classes, Empty.class.getName());
    times("`fss check " + PROBLEM + "`")[round] = packaged("check", PROBLEM);
    times("`fss ask`")[round] = packaged("ask", folder.resolve("run"));
    times("`fss tell`, one answer")[round] = packaged("tell", folder.resolve("run"), answer);
    times("`fss run " + PROBLEM + "`, with its 80,000 evaluations")[round] =
        packaged("run", PROBLEM);
    times("the same with `./fss` in a checkout")[round] =
        Stopwatch.seconds("./fss", "run", PROBLEM);
    times("the same with `java -jar fss.jar`")[round] =
        Stopwatch.seconds(java, "-jar", "target/fss.jar", "run", PROBLEM);
  }

  private double[] times(String title) {
    return seconds.computeIfAbsent(title, unused -> new double[ROUNDS]);
  }

  private double packaged(Object... arguments) {
    var command = new ProcessBuilder(folder.resolve("bin/fss").toString());
    Stream.of(arguments).map(String::valueOf).forEach(command.command()::add);
    command.environment().put("XDG_CACHE_HOME", folder.toAbsolutePath().toString());
    return Stopwatch.seconds(command);
  }
}

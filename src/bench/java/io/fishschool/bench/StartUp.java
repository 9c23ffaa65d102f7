package io.fishschool.bench;

import java.nio.file.Path;

/** A whole command on a small problem file, against an empty Java program. */
public final class StartUp {
  private static final int ROUNDS = 21;
  private static final String PROBLEM = "examples/pressure-vessel.yaml";

  /** The empty program. */
  public static final class Empty {
    private Empty() {}

    public static void main(String[] arguments) {}
  }

  private StartUp() {}

  public static void main(String[] arguments) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    // The first call builds the jar.
    Stopwatch.seconds("./fss", "--version");
    double[] empty = new double[ROUNDS];
    double[] launcher = new double[ROUNDS];
    double[] jar = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      empty[round] = Stopwatch.seconds(java, "-cp", "target/bench-classes", Empty.class.getName());
      launcher[round] = Stopwatch.seconds("./fss", "run", PROBLEM);
      jar[round] = Stopwatch.seconds(java, "-jar", "target/fss.jar", "run", PROBLEM);
    }
    MarkdownTable.head("command", "ms", "against the empty program");
    report("an empty Java program", empty, empty);
    report("`./fss run " + PROBLEM + "`", launcher, empty);
    report("the same with `java -jar target/fss.jar`", jar, empty);
  }

  private static void report(String title, double[] seconds, double[] empty) {
    double median = MarkdownTable.median(seconds);
    MarkdownTable.row(title, 1000 * median, median / MarkdownTable.median(empty));
  }
}

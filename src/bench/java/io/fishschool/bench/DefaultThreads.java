package io.fishschool.bench;

import io.fishschool.problem.Problem;
import io.fishschool.run.Search;

/**
 * The default thread setting against one thread and all cores, from a cheap objective to an
 * expensive one.
 */
public final class DefaultThreads {
  private static final int ROUNDS = 3;

  private DefaultThreads() {}

  public static void main(String[] arguments) {
    int cores = Runtime.getRuntime().availableProcessors();
    MarkdownTable.head("objective", "1 thread, s", cores + " threads, s", "default, s");
    report("20 ns", 4, 5_000_000, cores);
    report("2 µs", 400, 500_000, cores);
    report("200 µs", 40_000, 5_000, cores);
    report("20 ms", 4_000_000, 150, cores);
  }

  private static void report(String cost, int roots, long evaluations, int cores) {
    Problem problem =
        Problem.builder("roots")
            .real("x", 0, 1)
            .real("y", 0, 1)
            .minimize(x -> nestedRoots(x[0] + x[1], roots))
            .build();
    Search search = Search.of(problem).algorithm("wrfss").evaluations(evaluations).seed(1);
    MarkdownTable.row(
        cost, seconds(search.threads(1)), seconds(search.threads(cores)), seconds(search));
  }

  /** Each root waits for the last, which takes about 5 ns. */
  private static double nestedRoots(double x, int roots) {
    double value = 0;
    for (int i = 0; i < roots; i++) {
      value = Math.sqrt(value + x);
    }
    return value;
  }

  private static double seconds(Search search) {
    double[] seconds = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      seconds[round] = Stopwatch.seconds(search::solve);
    }
    return MarkdownTable.median(seconds);
  }
}

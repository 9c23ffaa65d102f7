package io.fishschool.bench;

import io.fishschool.algorithm.Algorithm;
import io.fishschool.benchmark.Benchmark;
import io.fishschool.run.Search;
import java.util.ArrayList;
import java.util.List;

/**
 * The time per evaluation and variable on C03, as the school and the problem grow. It stays level
 * where the time of an iteration is linear in both.
 */
public final class SizeScaling {
  private static final int[][] FISH_AND_VARIABLES = {
    {30, 10}, {300, 10}, {3000, 10}, {30, 100}, {30, 1000}, {3000, 1000}
  };
  private static final long COORDINATES = 60_000_000;
  private static final int ROUNDS = 3;

  private SizeScaling() {}

  public static void main(String[] arguments) {
    var titles = new ArrayList<>(List.of("ns per evaluation and variable"));
    for (int[] size : FISH_AND_VARIABLES) {
      titles.add(size[0] + " fish, D = " + size[1]);
    }
    MarkdownTable.head(titles.toArray(String[]::new));
    for (String id : List.of("wrfss", "wrfss-e", "wrfss-g", "wrfss-p", "hybrid")) {
      var cells = new ArrayList<Object>(List.of(id));
      for (int[] size : FISH_AND_VARIABLES) {
        cells.add(nanos(Algorithm.named(id).set("fish", String.valueOf(size[0])), size[1]));
      }
      MarkdownTable.row(cells.toArray());
    }
  }

  private static double nanos(Algorithm algorithm, int dimension) {
    Search search =
        Search.of(Benchmark.named("cec2010/C03").dimension(dimension).problem())
            .algorithm(algorithm)
            .evaluations(Math.min(1_000_000, COORDINATES / dimension))
            .threads(1);
    double[] nanos = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      long began = System.nanoTime();
      long evaluations = search.seed(round).solve().evaluations();
      nanos[round] = (double) (System.nanoTime() - began) / (double) (evaluations * dimension);
    }
    return MarkdownTable.median(nanos);
  }
}

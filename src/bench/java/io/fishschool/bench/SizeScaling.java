package io.fishschool.bench;

import io.fishschool.algorithm.Algorithm;
import io.fishschool.benchmark.Benchmark;
import io.fishschool.run.Search;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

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
    var titles = new ArrayList<>(List.of("fish, variables"));
    for (int[] size : FISH_AND_VARIABLES) {
      titles.add(size[0] + ", " + size[1]);
    }
    MarkdownTable.head(titles.toArray(String[]::new));
    var rows = new HashMap<String, double[]>();
    for (String id : List.of("wrfss", "wrfss-e", "wrfss-g", "wrfss-p", "hybrid")) {
      rows.put(
          id,
          Arrays.stream(FISH_AND_VARIABLES)
              .mapToDouble(size -> nanos(Algorithm.named(id).set("fish", size[0]), size[1]))
              .toArray());
      row("`" + id + "`", size -> rows.get(id)[size]);
    }
    row("`hybrid` against `wrfss`", size -> rows.get("hybrid")[size] / rows.get("wrfss")[size]);
  }

  private static void row(String title, IntToDoubleFunction bySize) {
    var cells = new ArrayList<Object>(List.of(title));
    IntStream.range(0, FISH_AND_VARIABLES.length).mapToDouble(bySize).forEach(cells::add);
    MarkdownTable.row(cells.toArray());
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

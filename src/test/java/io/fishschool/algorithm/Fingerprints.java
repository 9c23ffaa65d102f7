package io.fishschool.algorithm;

import io.fishschool.benchmark.Benchmark;
import io.fishschool.event.IterationCompleted;
import io.fishschool.problem.Problem;
import io.fishschool.run.Search;
import io.fishschool.testing.Problems;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Digests of every bit of some runs, to compare across threads and JDKs. */
final class Fingerprints {
  private Fingerprints() {}

  public static void main(String[] unused) {
    System.out.print(all());
  }

  static String all() {
    var text = new StringBuilder();
    for (Algorithm algorithm : Algorithm.all()) {
      text.append(algorithm.id())
          .append(
              problems(algorithm).stream()
                  .map(
                      problem ->
                          Long.toHexString(
                              of(
                                  Search.of(problem)
                                      .algorithm(algorithm)
                                      .seed(3)
                                      .evaluations(6000))))
                  .collect(Collectors.joining(" ", " ", "\n")));
    }
    return text.toString();
  }

  static List<Problem> problems(Algorithm algorithm) {
    return List.of("fss", "wfss").contains(algorithm.id())
        ? List.of(Problems.bowl())
        : List.of("cec2010/C06", "cec2010/C08", "cec2006/g21").stream()
            .map(id -> Benchmark.named(id).problem())
            .toList();
  }

  static long of(Search search) {
    return search.events().ofType(IterationCompleted.class).reduce(0L, Fingerprints::mix).block();
  }

  private static long mix(long digest, IterationCompleted now) {
    long next =
        31 * digest
            + Arrays.hashCode(
                new double[] {
                  now.controls().epsilon(),
                  now.controls().individualStep(),
                  now.best().objective(),
                  (double) now.evaluations()
                });
    for (int i = 0; i < now.school().size(); i++) {
      next = 31 * next + Arrays.hashCode(now.school().fish(i).x());
      next =
          31 * next
              + Arrays.hashCode(
                  new double[] {
                    now.school().objective(i),
                    now.school().violation(i),
                    now.school().weight(i),
                    now.school().leader(i)
                  });
    }
    return next;
  }
}

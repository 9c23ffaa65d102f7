package io.fishschool.algorithm.hybrid;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.algorithm.Algorithm;
import io.fishschool.event.Result;
import io.fishschool.event.StopReason;
import io.fishschool.problem.Problem;
import io.fishschool.problem.Variable;
import io.fishschool.run.Search;
import io.fishschool.testing.known.KnownProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NamedChoicesTest {
  private static final int MATERIALS = 12;

  private static List<String> names(int count) {
    return IntStream.range(0, count).mapToObj(i -> "m" + i).toList();
  }

  /** The cheapest bar of a material: its area must be the load over the strength. */
  private static KnownProblem bar(long seed, List<String> listed, long evaluations) {
    var random = new Random(seed);
    double[] prices = random.doubles(MATERIALS, 1, 4).toArray();
    double[] strengths = random.doubles(MATERIALS, 1, 4).toArray();
    ToIntFunction<double[]> material = x -> names(MATERIALS).indexOf(listed.get((int) x[0]));
    Problem problem =
        Problem.builder("bar")
            .variable(Variable.choice("material", listed))
            .real("width", 0.5, 4)
            .real("height", 0.5, 4)
            .minimize(x -> prices[material.applyAsInt(x)] * (x[1] + x[2]))
            .atLeast("load", x -> strengths[material.applyAsInt(x)] * x[1] * x[2], 6)
            .build();
    double least =
        IntStream.range(0, MATERIALS)
            .mapToDouble(m -> 2 * prices[m] * Math.sqrt(6 / strengths[m]))
            .min()
            .orElseThrow();
    return new KnownProblem(problem, least, 1e-3 * least, 0, evaluations);
  }

  @ParameterizedTest
  @CsvSource({"hybrid, 60", "hybrid, 3000", "wrfss, 3000"})
  void theOrderOfTheListChangesNothing(String algorithm, long evaluations) {
    var shuffled = new ArrayList<>(names(MATERIALS));
    Collections.shuffle(shuffled, new Random(1));

    Result first = bar(1, names(MATERIALS), evaluations).search(1).algorithm(algorithm).solve();
    Result second = bar(1, shuffled, evaluations).search(1).algorithm(algorithm).solve();

    assertThat(second.best().objective()).isEqualTo(first.best().objective());
  }

  @ParameterizedTest
  @CsvSource({"150, 17", "3000, 20"})
  void theBestMaterialIsFoundWhereverItLiesInTheList(long evaluations, int least) {
    assertThat(
            LongStream.rangeClosed(1, 20)
                .mapToObj(seed -> bar(seed, names(MATERIALS), evaluations)))
        .filteredOn(known -> known.isRight(known.solveUntilRight(1).best()))
        .hasSizeGreaterThanOrEqualTo(least);
  }

  @ParameterizedTest
  @ValueSource(strings = {"true", "false"})
  void aChainOfChoicesReachesTheShortestPath(String localSearch) {
    int length = 8;
    int choices = 7;
    double[] costs = new Random(1).doubles((long) length * choices * choices).toArray();
    Problem.Builder chain = Problem.builder("chain");
    double[] shortest = new double[choices];
    for (int j = 0; j < length; j++) {
      chain.variable(Variable.choice("stage" + j, names(choices)));
      double[] before = shortest.clone();
      int stage = j;
      Arrays.setAll(
          shortest,
          to ->
              stage == 0
                  ? 0
                  : IntStream.range(0, choices)
                      .mapToDouble(
                          from -> before[from] + costs[(stage * choices + from) * choices + to])
                      .min()
                      .orElseThrow());
    }
    chain.minimize(
        x ->
            IntStream.range(1, length)
                .mapToDouble(j -> costs[(j * choices + (int) x[j - 1]) * choices + (int) x[j]])
                .sum());
    double least = Arrays.stream(shortest).min().orElseThrow();

    Search search =
        Search.of(chain.build())
            .algorithm(Algorithm.named("hybrid").set("local-search", localSearch));

    assertThat(search.seed(1).threads(1).target(least + 1e-9).solve().stopReason())
        .isEqualTo(StopReason.TARGET);
  }
}

package io.fishschool.algorithm.niching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fishschool.benchmark.Benchmark;
import io.fishschool.event.Result;
import io.fishschool.event.StopReason;
import io.fishschool.model.ProblemFile;
import io.fishschool.problem.BadInputException;
import io.fishschool.problem.Problem;
import io.fishschool.problem.Solution;
import io.fishschool.run.Search;
import io.fishschool.testing.Needs;
import io.fishschool.testing.Problems;
import io.fishschool.testing.known.KnownProblem;
import io.fishschool.testing.known.ManyOptima.KnownOptima;
import io.fishschool.testing.known.OrdinaryProblems;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class NichingTest {
  private static final int SEEDS = 2;

  private static boolean at(Solution optimum, double[] place) {
    double scale =
        1e-6
            * Arrays.stream(place)
                .filter(value -> value != 0)
                .map(Math::abs)
                .filter(Double::isFinite)
                .min()
                .orElse(1);
    return IntStream.range(0, place.length)
        .noneMatch(
            j ->
                Math.abs(optimum.x()[j] - place[j])
                    > Math.max(10 * scale, 1e-5 * Math.abs(place[j])));
  }

  @ParameterizedTest
  @MethodSource("io.fishschool.testing.known.ManyOptima#all")
  void eachOptimumIsListedOnceAndNothingElseIs(KnownOptima known) {
    Search search = Search.of(Problems.fromYaml(known.yaml())).optima(10).threads(1);
    for (int seed = 1; seed <= SEEDS; seed++) {
      Result result = search.seed(seed).solve();
      List<Solution> optima = result.optima();

      assertThat(optima).as("seed %d", seed).hasSize(known.places().length);
      for (int i = 0; i < optima.size(); i++) {
        double expected = known.objectives()[i];
        double[] place = known.places()[i];
        assertThat(optima.get(i).feasible()).isTrue();
        assertThat(optima.get(i).objective())
            .as("seed %d", seed)
            .isCloseTo(expected, within(expected == 0 ? 1e-12 : 1e-8 * Math.abs(expected)));
        assertThat(optima).as("seed %d", seed).anyMatch(optimum -> at(optimum, place));
      }
      assertThat(result.best().objective()).isCloseTo(optima.get(0).objective(), within(1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource({"easy-axes.yaml, 8", "mast-site.yaml, 9"})
  void theReferenceCasesHaveAllTheirOptima(String name, int localOptima) {
    Path folder = Needs.shared().resolve("cases/optima");
    JsonNode expected = new JsonMapper().readTree(folder.resolve("expected.json")).get(name);
    for (int seed = 1; seed <= SEEDS; seed++) {
      Problem problem = ProblemFile.read(folder.resolve(name)).problem();
      List<Solution> optima = Search.of(problem).optima(10).seed(seed).threads(1).solve().optima();

      assertThat(optima).as("seed %d", seed).hasSize(localOptima);
      List<Solution> best = optima.subList(0, expected.get("optima").size());
      for (JsonNode place : expected.get("optima")) {
        double[] x = place.valueStream().mapToDouble(JsonNode::asDouble).toArray();
        assertThat(best).anyMatch(optimum -> at(optimum, x));
      }
      for (Solution optimum : best) {
        assertThat(optimum.objective())
            .isCloseTo(expected.get("objective").asDouble(), within(1e-9));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"F01", "F04", "F06", "F07", "F11"})
  void theEasierProblemsOfCec2013HaveAllTheirPeaks(String id) {
    Benchmark benchmark = Benchmark.named("cec2013/" + id);
    Search search = Search.of(benchmark.problem()).optima(500).threads(1).seed(1);

    Result result = search.evaluations(benchmark.evaluations()).solve();

    assertThat(benchmark.peaks().orElseThrow().ratio(result.optima())).isEqualTo(1);
  }

  /** The minima lie near the multiples of pi. */
  @Property(tries = 15, seed = "1")
  void onAnyBudgetTheListIsSortedDistinctAndNoLongerThanAsked(
      @ForAll @IntRange(min = 1, max = 6) int wanted,
      @ForAll @IntRange(min = 1, max = 3000) int budget,
      @ForAll long seed) {
    Problem problem =
        Problems.fromYaml("variables: {x: {min: -10, max: 10}}\nminimize: 20*sin(x)^2 + x/10");

    Result result =
        Search.of(problem).optima(wanted).evaluations(budget).seed(seed).threads(1).solve();

    assertThat(result.evaluations()).isEqualTo(budget);
    assertThat(result.optima())
        .hasSizeLessThanOrEqualTo(wanted)
        .isSortedAccordingTo(Solution.BEST_FIRST);
    assertThat(result.optima().stream().map(optimum -> Math.round(optimum.x()[0] / Math.PI)))
        .doesNotHaveDuplicates();
    for (Solution optimum : result.optima()) {
      // The slope is 20 sin 2x + 0.1.
      assertThat(20 * Math.sin(2 * optimum.x()[0])).isCloseTo(-0.1, within(1e-5));
    }
    if (budget >= 2000) {
      assertThat(result.optima()).hasSize(wanted);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"hs78", "astronomical", "powell-badly-scaled"})
  void theFirstOptimumIsAsRightAsASingleResult(String name) {
    KnownProblem known =
        OrdinaryProblems.all().stream()
            .filter(it -> it.toString().equals(name))
            .findAny()
            .orElseThrow();

    Result result = known.search(1).optima(5).solve();

    assertThat(result.optima()).first().matches(known::isRight);
    assertThat(result.best()).matches(known::isRight);
  }

  @Test
  void anInfeasibleProblemHasNoOptima() {
    Problem problem =
        Problems.fromYaml(
            "variables: {x: {min: 0, max: 1}}\nminimize: x\nconstraints: {never: x >= 2}");

    Result result = Search.of(problem).optima(3).evaluations(2000).seed(1).solve();

    assertThat(result.optima()).isEmpty();
    assertThat(result.best().x()).containsExactly(1);
  }

  @Test
  void anUnboundedProblemSaysSo() {
    Problem problem = Problems.fromYaml("variables: {x: {}, y: {}}\nminimize: y^2 - x");

    assertThat(Search.of(problem).optima(3).seed(1).solve().stopReason())
        .isEqualTo(StopReason.UNBOUNDED);
  }

  @Test
  void aNoisyProblemIsRefused() {
    Problem problem =
        Problems.fromYaml("variables: {x: {min: 0, max: 1}}\nminimize: x\nnoisy: true");

    assertThatThrownBy(() -> Search.of(problem).optima(3).solve())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("noisy");
  }
}

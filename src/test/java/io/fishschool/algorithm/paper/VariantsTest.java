package io.fishschool.algorithm.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fishschool.algorithm.Algorithm;
import io.fishschool.benchmark.Benchmark;
import io.fishschool.event.IterationCompleted;
import io.fishschool.event.Phase;
import io.fishschool.event.Result;
import io.fishschool.problem.BadInputException;
import io.fishschool.problem.Problem;
import io.fishschool.run.Search;
import io.fishschool.testing.Needs;
import io.fishschool.testing.Problems;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VariantsTest {
  @ParameterizedTest
  @CsvSource({
    "C01, wrfss, -0.591",
    "C03, wrfss-e, 4.01e9",
    "C07, wrfss-p, 4.32e5",
    "C09, wrfss-g, 9.52e12"
  })
  void theMeanIsAsGoodAsThePapersTable3(String name, String algorithm, double published) {
    Problem problem =
        Benchmark.named("cec2010/" + name).officialData(Needs.cec2010Data()).problem();
    Search search = Search.of(problem).algorithm(algorithm).iterations(80_000);

    double mean =
        LongStream.rangeClosed(1, 3)
            .mapToDouble(seed -> search.seed(seed).solve().best().objective())
            .average()
            .orElseThrow();

    assertThat(mean).isLessThanOrEqualTo(published);
  }

  /** The values are those of release a2eb7e9, so tuning the loop cannot change a bit unnoticed. */
  @ParameterizedTest
  @CsvSource({
    "fss, -9.999999726780228",
    "wfss, -9.999990694647307",
    "wrfss, -0.4829771733881667",
    "wrfss-e, -0.48378887976959023",
    "wrfss-g, -0.45941221884752537",
    "wrfss-p, -0.4944607168588672",
    "wrfss-eg, -0.4884879734687444"
  })
  void aSeedGivesTheSameBitsInEveryRelease(String algorithm, double released) {
    Problem.Builder problem =
        Problem.builder("chain").minimize(x -> x[0] * x[1] + x[2] * x[2] - x[3] * x[4] * x[0]);
    for (int j = 0; j < 5; j++) {
      problem.real("x" + j, -1, 2);
    }
    if (algorithm.startsWith("wrfss")) {
      problem.atMost("ball", x -> x[0] * x[0] + x[1] * x[1] + x[3] * x[3] + x[4] * x[4], 1);
    }

    Result result = Search.of(problem.build()).algorithm(algorithm).seed(5).iterations(200).solve();

    assertThat(result.best().objective()).isEqualTo(released);
  }

  @Test
  void aSwitchTakesABooleanAndANumberDoesNot() {
    Algorithm wrfss = Algorithm.named("wrfss");

    assertThat(wrfss.set("epsilon", true).set("penalty", false))
        .hasToString("wrfss{epsilon=on, penalty=off}");
    assertThatThrownBy(() -> wrfss.set("fish", true))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("fish");
  }

  @Test
  void thePhaseFollowsTheFeasibleShareAndItsGrowthDoesNotCompound() {
    Algorithm algorithm =
        Algorithm.named("wrfss").set("sigma", 0.5).set("tau", 0.3).set("step-ind", 0.1);
    List<IterationCompleted> all =
        Search.of(Problems.fencedBowl())
            .algorithm(algorithm)
            .seed(1)
            .iterations(500)
            .events()
            .ofType(IterationCompleted.class)
            .collectList()
            .block();

    for (int t = 1; t <= 500; t++) {
      boolean second = all.get(t - 1).school().feasibleShare() >= 0.5;
      assertThat(all.get(t).controls().phase())
          .isEqualTo(second ? Phase.OBJECTIVE : Phase.FEASIBILITY);
      assertThat(all.get(t).controls().individualStep())
          .isCloseTo((second ? 0.13 : 0.1) * (1 - (t - 1) / 500.0), within(1e-12));
      assertThat(all.get(t).evaluations()).isEqualTo(30 + 60L * t);
    }
    assertThat(all.get(500).tally().phaseChanges()).isGreaterThan(2);
  }

  @Test
  void theHeadsOfTheSubSchoolsFindSeveralMinimaOfHimmelblausFunction() {
    Problem himmelblau =
        Problem.builder("himmelblau")
            .real("x", -6, 6)
            .real("y", -6, 6)
            .minimize(
                x -> Math.pow(x[0] * x[0] + x[1] - 11, 2) + Math.pow(x[0] + x[1] * x[1] - 7, 2))
            .build();

    Result result =
        Search.of(himmelblau)
            .algorithm(Algorithm.named("wfss").set("fish", 300))
            .seed(1)
            .iterations(1000)
            .solve();

    assertThat(
            result.heads().stream()
                .filter(head -> head.objective() < 0.01)
                .map(head -> List.of(Math.round(head.x()[0]), Math.round(head.x()[1])))
                .distinct())
        .isSubsetOf(List.of(3L, 2L), List.of(-3L, 3L), List.of(-4L, -3L), List.of(4L, -2L))
        .hasSizeGreaterThan(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fss", "wfss"})
  void anUnconstrainedVariantRefusesConstraintsAndNamesWrfss(String id) {
    assertThatThrownBy(() -> Search.of(Problems.fencedBowl()).algorithm(id).solve())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("Use wrfss");
  }

  @Test
  void aProblemWithAnEqualityGetsTheNarrowDefaults() {
    Search wide = Search.of(Benchmark.named("cec2010/C01").problem()).algorithm("wrfss-eg");
    Search narrow = Search.of(Benchmark.named("cec2010/C03").problem()).algorithm("wrfss-eg");

    assertThat(wide.optimizer().started(1, null).parameters())
        .containsEntry("k", "200")
        .containsEntry("cp-min", "3");
    assertThat(narrow.optimizer().started(1, null).parameters())
        .containsEntry("k", "50")
        .containsEntry("cp-min", "8");
  }

  @Test
  void parametersAreChecked() {
    Algorithm wrfss = Algorithm.named("wrfss");

    assertThat(wrfss.set("SIGMA", "7%").set("step_ind", "1e-2").overrides())
        .containsEntry("sigma", "0.07")
        .containsEntry("step-ind", "0.01");
    assertThatThrownBy(() -> wrfss.set("sigam", 1)).hasMessageContaining("Did you mean \"sigma\"?");
    assertThatThrownBy(() -> wrfss.set("sigma", "NaN"))
        .hasMessage("parameter \"sigma\" must be a number from 0 to 1, not \"NaN\".");
    assertThatThrownBy(() -> wrfss.set("fish", 2.5)).hasMessageContaining("a whole number from 2");
    assertThatThrownBy(
            () -> Search.of(Problems.bowl()).algorithm(wrfss.set("decay", "geometric")).optimizer())
        .hasMessageContaining("step-ind-final=1e-7");
    assertThatThrownBy(
            () ->
                Search.of(Benchmark.named("cec2010/C03").dimension(1000).problem())
                    .algorithm(wrfss.set("fish", 100_000))
                    .optimizer())
        .hasMessageContaining("has room for 10000");
  }
}

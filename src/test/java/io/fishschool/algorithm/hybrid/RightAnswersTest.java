package io.fishschool.algorithm.hybrid;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.problem.Problem;
import io.fishschool.problem.Solution;
import io.fishschool.testing.known.KnownProblem;
import io.fishschool.testing.known.Portfolios;
import io.fishschool.testing.known.PowerFlows;
import io.fishschool.testing.known.SharedProblems;
import io.fishschool.testing.known.Transports;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Users' kinds of problem, on default settings, against answers that were found another way. */
class RightAnswersTest {
  static Stream<KnownProblem> nist() {
    return Stream.of("{}", "{min: -1e6, max: 1e6}")
        .flatMap(range -> SharedProblems.nist(range, true).stream());
  }

  static Stream<KnownProblem> large() {
    return Stream.of(
        PowerFlows.all().get(0),
        PowerFlows.all().get(3),
        Portfolios.of(1_000, 3, 0.7, 1),
        Transports.of(15, 20, 40, 1));
  }

  @ParameterizedTest
  @MethodSource({"nist", "large", "io.fishschool.testing.known.SharedProblems#answers"})
  void theAnswerIsReachedWithinTheBudget(KnownProblem known) {
    Solution best = known.solveUntilRight(1).best();

    assertThat(best).matches(known::isRight, "the answer " + known.objective());
  }

  @ParameterizedTest
  @MethodSource("io.fishschool.testing.known.OrdinaryProblems#all")
  void aWholeRunEndsOnTheAnswer(KnownProblem known) {
    Solution best = known.search(1).solve().best();

    assertThat(best).matches(known::isRight, "the answer " + known.objective());
  }

  @Property(tries = 25, seed = "1")
  void aTransportProblemReachesItsLinearProgramsOptimum(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 7) int sources,
      @ForAll @IntRange(min = 2, max = 300) int mostLoad) {
    KnownProblem known = Transports.of(sources, 6, mostLoad, seed);

    assertThat(known.solveUntilRight(seed).best()).matches(known::isRight);
  }

  @Property(tries = 60, seed = "1")
  void theUnitsOfAProblemWithNoBoundsDoNotMatter(
      @ForAll long seed,
      @ForAll @IntRange(min = -12, max = 9) int variableDecade,
      @ForAll @IntRange(min = -12, max = 12) int objectiveDecade,
      @ForAll @IntRange(min = -12, max = 9) int constraintDecade) {
    double unit = Math.pow(10, variableDecade);
    double price = Math.pow(10, objectiveDecade);
    double weight = Math.pow(10, constraintDecade);
    Problem circle =
        Problem.builder("circle")
            .real("a")
            .real("b")
            .minimize(x -> price * (3 * x[0] + 4 * x[1] / unit))
            .equalTo("rim", x -> weight * (x[0] * x[0] + (x[1] / unit) * (x[1] / unit) - 1), 0)
            .build();
    var known = new KnownProblem(circle, -5 * price, 1e-9 * price, 1e-14 * weight, 10_000);

    assertThat(known.search(seed).solve().best()).matches(known::isRight);
  }

  @Test
  void aTraceSpeciesIsInEquilibriumWithTheOthers() {
    KnownProblem gas =
        SharedProblems.answers().stream()
            .filter(it -> it.toString().equals("reformer-gas"))
            .findFirst()
            .orElseThrow();

    Map<String, Double> moles = gas.search(1).evaluations(20_000).solve().best().values();

    // The law of mass action for 2 CH4 = C2H6 + H2, of whose ethane there is under a
    // ten-thousandth.
    double quotient = moles.get("C2H6") * moles.get("H2") / Math.pow(moles.get("CH4"), 2);
    assertThat(quotient / Math.exp(2 * 3.36 - 14.4)).isBetween(0.999, 1.001);
  }
}

package io.fishschool.algorithm;

import static io.fishschool.testing.Problems.box;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.fishschool.event.IterationCompleted;
import io.fishschool.event.Result;
import io.fishschool.event.StopReason;
import io.fishschool.problem.Problem;
import io.fishschool.problem.Solution;
import io.fishschool.run.Search;
import io.fishschool.testing.Problems;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults that optimizers are known to ship with, tried on every algorithm. */
@ParameterizedClass
@MethodSource("io.fishschool.algorithm.Algorithm#all")
class FaultsTest {
  @Parameter Algorithm algorithm;

  private final List<double[]> seen = new ArrayList<>();

  private Search search(Problem.Builder problem) {
    return Search.of(problem.build()).algorithm(algorithm).seed(5).evaluations(12_000).threads(1);
  }

  private ToDoubleFunction<double[]> recording(ToDoubleFunction<double[]> function) {
    return x -> {
      seen.add(x.clone());
      return function.applyAsDouble(x);
    };
  }

  private void needsConstraints() {
    assumeFalse(List.of("fss", "wfss").contains(algorithm.id()), "It refuses constraints.");
  }

  private static void assertSoundThroughout(Search search) {
    for (IterationCompleted now :
        search.events().ofType(IterationCompleted.class).collectList().block()) {
      for (int i = 0; i < now.school().size(); i++) {
        assertThat(now.school().weight(i)).isFinite().isGreaterThanOrEqualTo(1);
        assertThat(now.school().position(i, 0)).isFinite();
      }
      assertThat(now.controls().epsilon()).isFinite();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY})
  void anUndefinedObjectiveNeverWinsNorPoisonsTheSchool(double undefined) {
    Search search = search(box("holes").minimize(x -> x[0] < 0 ? undefined : Problems.bowl(x)));

    assertThat(search.solve().best().objective()).isBetween(0.0, 0.01);
    assertSoundThroughout(search);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.NEGATIVE_INFINITY})
  void anUndefinedConstraintDoesNotPassForMet(double undefined) {
    needsConstraints();
    Search search =
        search(
            box("holes")
                .minimize(Problems::bowl)
                .atMost("c", x -> Math.abs(x[0] - 1) < 1 ? undefined : -1, 0));

    assertThat(search.solve().best().objective()).isBetween(1.0, 1.2);
    assertSoundThroughout(search);
  }

  @Test
  void valuesNearTheLargestDoubleDoNotOverflow() {
    Search search = search(box("huge").minimize(x -> 3e307 * x[0]));

    assertThat(search.solve().best().x()[0]).isLessThan(-4.9);
    assertSoundThroughout(search);
  }

  @Test
  void withoutAValidPointThereIsNoBest() {
    Result result = search(box("void").minimize(x -> Double.NaN)).solve();

    assertThat(result.best().valid()).isFalse();
    assertThat(result.best().feasible()).isFalse();
    assertThat(result.heads()).isEmpty();
  }

  @Test
  void aConstantObjectiveIsItsOwnAnswer() {
    Search search = search(box("flat").minimize(x -> 7));

    assertThat(search.solve().best().objective()).isEqualTo(7);
    assertSoundThroughout(search);
  }

  @Test
  void withNothingFeasibleTheLeastViolatingPointIsTheAnswer() {
    needsConstraints();
    Solution best =
        search(box("none").minimize(x -> x[0]).atMost("c", Problems::bowl, -1)).solve().best();

    assertThat(best.feasible()).isFalse();
    assertThat(best.violation()).isCloseTo(1, within(0.01));
  }

  @Test
  void aFixedVariableKeepsItsValue() {
    Solution best =
        search(box("fixed").real("d", 0.1, 0.1).minimize(recording(Problems::bowl))).solve().best();

    assertThat(seen).allMatch(x -> x[3] == 0.1);
    assertThat(best.objective()).isLessThan(0.01);
  }

  @Test
  void allVariablesMayBeFixed() {
    assertThat(
            search(
                    Problem.builder("point")
                        .real("a", 2, 2)
                        .listed("b", 3)
                        .minimize(x -> x[0] * x[1]))
                .solve()
                .best()
                .objective())
        .isEqualTo(6);
  }

  @Test
  void oneVariableIsEnough() {
    Solution best =
        search(Problem.builder("line").real("a", -3, 9).minimize(x -> Math.abs(x[0] - 2)))
            .solve()
            .best();

    assertThat(best.x()[0]).isCloseTo(2, within(0.01));
  }

  @Test
  void zeroIterationsGiveTheBestOfTheFirstSchool() {
    Result result = search(box("bowl").minimize(recording(Problems::bowl))).iterations(0).solve();

    assertThat(result.iterations()).isZero();
    assertThat(result.stopReason()).isEqualTo(StopReason.ITERATIONS);
    assertThat(result.best().objective()).isEqualTo(leastSeen());
  }

  @Test
  void maximisingIsMinimisingTheNegation() {
    Solution least = search(box("down").minimize(Problems::bowl)).solve().best();
    Solution greatest = search(box("up").maximize(x -> -Problems.bowl(x))).solve().best();

    assertThat(greatest.x()).isEqualTo(least.x());
    assertThat(greatest.objective()).isEqualTo(-least.objective());
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 500})
  void anObjectiveThatThrowsEndsTheRunWithItsCauseAndTheBestSoFar(int calls) {
    var cause = new IllegalStateException("the licence ran out");
    ToDoubleFunction<double[]> bowl = recording(Problems::bowl);
    Search search =
        search(
            box("brittle")
                .minimize(
                    x -> {
                      if (seen.size() == calls) {
                        throw cause;
                      }
                      return bowl.applyAsDouble(x);
                    }));

    SearchException failure = catchThrowableOfType(SearchException.class, search::solve);

    assertThat(failure).hasCause(cause).hasMessage("the licence ran out");
    assertThat(failure.result().stopReason()).isEqualTo(StopReason.FAILED);
    assertThat(failure.result().evaluations()).isEqualTo(calls);
    assertThat(failure.result().best().objective()).isEqualTo(leastSeen());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 29, 31, 95, 1001, 5000})
  void everyEvaluationIsCountedInBoundsAndWithinTheBudget(int budget) {
    Result result =
        search(box("edge").minimize(recording(x -> x[0] - x[1]))).evaluations(budget).solve();

    assertThat(result.evaluations())
        .isEqualTo(seen.size())
        .isBetween(Math.max(1L, budget - 60L), (long) budget);
    assertThat(seen)
        .allMatch(x -> Math.abs(x[0]) <= 5 && Math.abs(x[1]) <= 5 && Math.abs(x[2]) <= 5);
    assertThat(result.best().objective())
        .isEqualTo(Collections.min(seen.stream().map(x -> x[0] - x[1]).toList()));
  }

  @Test
  void theProblemSeesOnlyAllowedValues() {
    Problem.Builder problem =
        Problem.builder("mixed")
            .integer("a", -3, 4)
            .listed("b", 100, -2, -2.5, 0)
            .stepped("c", 0.1, 0.95, 0.2)
            .minimize(recording(Problems::bowl));

    Solution best = search(problem).solve().best();

    assertThat(seen.stream().map(x -> x[0]).distinct())
        .isSubsetOf(-3.0, -2.0, -1.0, 0.0, 1.0, 2.0, 3.0, 4.0);
    assertThat(seen.stream().map(x -> x[1]).distinct()).isSubsetOf(100.0, -2.0, -2.5, 0.0);
    assertThat(seen.stream().map(x -> x[2]).distinct()).isSubsetOf(0.1, 0.3, 0.5, 0.7, 0.9);
    assertThat(best.x()).containsExactly(1, -2, 0.5);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 400})
  void theResultIsNeverWorseThanAKnownDesign(int others) {
    Problem.Builder needle = box("needle").minimize(x -> x[0] == 0.123 ? -1 : Problems.bowl(x));
    for (int i = 0; i < others; i++) {
      needle.start(i / 100.0, 0, 0);
    }

    assertThat(search(needle.start(0.123, 5, -5)).solve().best().objective()).isEqualTo(-1);
  }

  @Test
  void aTargetEndsTheRunAsSoonAsItIsMet() {
    Search search = search(box("hill").maximize(x -> -Problems.bowl(x))).target(-0.05);

    List<IterationCompleted> all =
        search.events().ofType(IterationCompleted.class).collectList().block();

    assertThat(search.solve().stopReason()).isEqualTo(StopReason.TARGET);
    assertThat(all.stream().filter(now -> now.best().objective() >= -0.05))
        .containsExactly(all.get(all.size() - 1));
  }

  private double leastSeen() {
    return seen.stream().mapToDouble(Problems::bowl).min().orElseThrow();
  }
}

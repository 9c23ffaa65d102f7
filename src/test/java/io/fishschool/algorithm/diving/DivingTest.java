package io.fishschool.algorithm.diving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fishschool.algorithm.Optimizer;
import io.fishschool.algorithm.State;
import io.fishschool.algorithm.Step;
import io.fishschool.algorithm.linalg.Vectors;
import io.fishschool.event.Diagnostics;
import io.fishschool.event.Result;
import io.fishschool.event.StopReason;
import io.fishschool.model.ProblemFile;
import io.fishschool.problem.Problem;
import io.fishschool.problem.Solution;
import io.fishschool.problem.internal.LinearModel;
import io.fishschool.problem.internal.Space;
import io.fishschool.run.Search;
import io.fishschool.store.checkpoint.Checkpoint;
import io.fishschool.store.file.LogWriter;
import io.fishschool.testing.Needs;
import io.fishschool.testing.Problems;
import io.fishschool.testing.known.KnownProblem;
import io.fishschool.testing.known.SharedProblems;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DivingTest {
  /** One cost in the ways in which users write it. An order costs 50 and brings up to 90. */
  static Stream<String> lotSizes() {
    String stock =
        """
        constants: {need: %s}
        let:
          stock[t in 1..10]: if(t == 1, 0, stock[t-1]) + buy[t] - need[t]
        constraints:
          met[t in 1..10]: stock[t] >= 0
        """
            .formatted(Arrays.toString(NEED));
    return Stream.of(
        stock
            + """
              ordered[t in 1..10]: buy[t] <= 90*on[t]
            variables: {on: {size: 10, type: binary}, buy: {size: 10, min: 0}}
            minimize: 50*sum(on) + sum(stock)
            """,
        stock
            + """
            variables:
              on: {size: 10, type: binary}
              buy[t in 1..10]: {min: 1, max: 90, when: "on[t] == 1"}
            minimize: 50*sum(on) + sum(stock)
            """,
        stock
            + """
            variables: {buy: {size: 10, min: 0, max: 90}}
            minimize: sum(if(buy[t] > 0, 50, 0) for t in 1..10) + sum(stock)
            """);
  }

  private static final int[] NEED = {20, 45, 10, 70, 35, 15, 5, 80, 30, 25};

  /** Tries every set of orders, and buys as late as each allows. */
  private static double cheapestLots() {
    double least = Double.POSITIVE_INFINITY;
    for (int orders = 0; orders < 1 << NEED.length; orders++) {
      double cost = 50.0 * Integer.bitCount(orders);
      int carried = 0;
      for (int t = NEED.length - 1; t >= 0; t--) {
        cost += carried;
        carried = Math.max(0, carried + NEED[t] - 90 * ((orders >> t) & 1));
      }
      least = carried == 0 ? Math.min(least, cost) : least;
    }
    return least;
  }

  @ParameterizedTest
  @MethodSource("lotSizes")
  void fixedChargesAreSolvedHoweverTheyAreWritten(String file) {
    Result result =
        Search.of(Problems.fromYaml(file)).seed(1).threads(1).evaluations(30_000).solve();

    assertThat(result.stages()).anyMatch(it -> it.stage().equals("diving"));
    assertThat(result.best().feasible()).isTrue();
    assertThat(result.best().objective()).isCloseTo(cheapestLots(), within(1e-6));
  }

  @Property(seed = "22", tries = 6)
  void aRunUntilConfirmedEndsOnAFewDivesThatAgree(@ForAll long seed) {
    Problem problem = Problems.fromYaml(lotSizes().toList().get(0));

    Result result = Search.of(problem).seed(seed).threads(1).untilConfirmed().solve();

    assertThat(result.stopReason()).isEqualTo(StopReason.CONFIRMED);
    assertThat(result.diagnostics().starts()).isBetween(6, 12);
    assertThat(result.best().objective()).isCloseTo(cheapestLots(), within(1e-6));
  }

  /** Its integer step takes all the time that a local search has. */
  @Test
  void aPortfolioOfWholeSharesIsCalledConverged() {
    Path file = Needs.shared().resolve("benchmarks/minlplib/smallinvDAXr2b050-055.yaml");
    Search search = Search.of(ProblemFile.read(file).problem()).seed(1).threads(1);

    Result result = search.evaluations(30_000).solve();

    assertThat(result.diagnostics().convergence()).isEqualTo(Diagnostics.Convergence.CONVERGED);
  }

  /** From these seeds the first school has a fish whose tangents cut the optimum off. */
  @ParameterizedTest
  @ValueSource(longs = {16, 26})
  void divesThatConfirmDoNotAllLearnFromTheSameFish(long seed) {
    KnownProblem known =
        SharedProblems.minlplib().stream()
            .filter(it -> it.problem().spec().name().equals("syn10h"))
            .findFirst()
            .orElseThrow();

    assertThat(known.isRight(known.search(seed).untilConfirmed().solve().best())).isTrue();
  }

  @Property(seed = "1", tries = 60)
  void theLinearModelHoldsAtItsPointAndHasItsValues(
      @ForAll long seed, @ForAll @IntRange(max = 3) int which) {
    Problem problem =
        Problems.fromYaml(
            which < 3
                ? lotSizes().toList().get(which)
                : """
                  variables: {on: {size: 3, type: binary}, n: {min: -4, max: 9, type: integer}, x: {size: 3, min: -2, max: 5}}
                  maximize: min(x[1], 2*n) - abs(x[2] - n) + on[1]*x[3] - exp(x[1]*on[2])
                  constraints: ["max(x) + on[2]*on[3] <= 4", "x[1]^2 + if(n == 2, 3, x[2]) == 1"]
                  """);
    Space space = problem.spec().space();
    var random = new Random(seed);
    double[] x = new double[space.dimension()];
    space.decode(
        Vectors.of(
            x.length, j -> space.lower()[j] + random.nextDouble() * Math.min(space.range()[j], 90)),
        0,
        x);
    Solution truth = problem.evaluate(x);

    LinearModel model = problem.spec().readouts().linearModels().at(problem.spec(), x);

    assertThat(model.cost().at(model.point())).isCloseTo(truth.cost(), within(1e-6));
    for (int k = 0; k < model.constraints().size(); k++) {
      assertThat(model.constraints().get(k).at(model.point()))
          .isCloseTo(truth.constraint(k), within(1e-6));
    }
    assertThat(model.rows().stream().allMatch(row -> row.at(model.point()) <= 1e-6))
        .isEqualTo(truth.feasible());
  }

  @Test
  void everyStateGoesOnAlikeFromItsCheckpoint() {
    Problem problem = Problems.fromYaml(lotSizes().toList().get(1));
    Optimizer optimizer = Search.of(problem).evaluations(3_000).optimizer();

    State state = optimizer.init(3).state();
    while (optimizer.stopReason(state).isEmpty()) {
      byte[] stored =
          new Checkpoint("a", state, Duration.ZERO, LogWriter.Mark.START, new int[0], List.of())
              .encode();
      State read =
          Checkpoint.decode(stored, problem.spec(), optimizer.memoryType()).orElseThrow().state();
      Step next = optimizer.step(state);
      assertThat(optimizer.step(read).events()).isEqualTo(next.events());
      state = next.state();
    }
  }
}

package io.fishschool.algorithm;

import static io.fishschool.testing.known.OrdinaryProblems.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fishschool.algorithm.linalg.Vectors;
import io.fishschool.event.Diagnostics;
import io.fishschool.event.Diagnostics.Convergence;
import io.fishschool.event.Result;
import io.fishschool.event.StopReason;
import io.fishschool.history.Evaluation;
import io.fishschool.model.ProblemFile;
import io.fishschool.problem.Constraint;
import io.fishschool.problem.Problem;
import io.fishschool.problem.Solution;
import io.fishschool.run.Search;
import io.fishschool.testing.Needs;
import io.fishschool.testing.Problems;
import io.fishschool.wording.ResultWording;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks what results claim against their problems: by moving a limit and solving again. */
class ClaimsTest {
  private static final double SHIFT = 1e-4;

  private static Result solve(Problem problem, long seed) {
    return Search.of(problem).seed(seed).threads(1).evaluations(12_000).solve();
  }

  /** Returns how many prices there are. */
  private static int checkPrices(Result result, Function<double[], Double> optimum) {
    List<Constraint> constraints = result.best().problem().constraints();
    Map<String, Double> prices = result.diagnostics().shadowPrices();
    for (int k = 0; k < constraints.size() && !prices.isEmpty(); k++) {
      double[] raised = new double[constraints.size()];
      raised[k] = SHIFT;
      double slope = (optimum.apply(raised) - result.best().objective()) / SHIFT;
      String name = constraints.get(k).name();
      assertThat(prices.getOrDefault(name, 0.0))
          .as(name)
          .isCloseTo(slope, within(1e-3 * (1 + Math.abs(slope))));
    }
    return prices.size();
  }

  /** The farthest point from the centre of a regular polygon: each corner has its own two sides. */
  private static Problem polygon(int sides, double[] raised, double[] near) {
    var builder = Problem.builder("polygon");
    builder.real("x", near == null ? -3 : near[0] - 0.1, near == null ? 3 : near[0] + 0.1);
    builder.real("y", near == null ? -3 : near[1] - 0.1, near == null ? 3 : near[1] + 0.1);
    for (int k = 0; k < sides; k++) {
      double angle = 2 * Math.PI * k / sides + 0.3;
      builder.atMost(
          "side" + k, x -> x[0] * Math.cos(angle) + x[1] * Math.sin(angle), 1 + raised[k]);
    }
    return builder.maximize(x -> x[0] * x[0] + x[1] * x[1]).build();
  }

  @Property(tries = 20, seed = "22")
  void pricesBelongToTheReportedPointAndNotToItsMirrorImage(
      @ForAll @IntRange(min = 3, max = 7) int sides, @ForAll long seed, @ForAll boolean optima) {
    Search search =
        Search.of(polygon(sides, new double[sides], null)).seed(seed).evaluations(12_000);
    Result result = (optima ? search.optima(10) : search).threads(1).solve();

    double[] x = result.best().x();
    assertThat(
            checkPrices(result, raised -> solve(polygon(sides, raised, x), 1).best().objective()))
        .isEqualTo(2);
    assertThat(result.diagnostics().differingVariables()).isNotEmpty();
  }

  /** Small whole numbers put more limits through a vertex than it has dimensions. */
  private static Problem linear(long seed, double[] raised) {
    var random = new Random(seed);
    var builder = Problem.builder("linear").real("a", 0, 1).real("b", 0, 1).real("c", 0, 2);
    for (int k = 0; k < raised.length; k++) {
      int[] row = random.ints(3, 0, 3).toArray();
      builder.atMost(
          "row" + k,
          x -> row[0] * x[0] + row[1] * x[1] + row[2] * x[2],
          row[0] + row[1] + row[2] + raised[k]);
    }
    double[] profit = random.doubles(3, 1, 2).toArray();
    return builder.maximize(x -> Vectors.dot(profit, x)).build();
  }

  @Property(tries = 25, seed = "22")
  void aPriceAtADegenerateVertexIsWhatLooseningThatConstraintAloneGains(@ForAll long seed) {
    Result result = solve(linear(seed, new double[4]), seed);

    assertThat(result.diagnostics().convergence()).isEqualTo(Convergence.CONVERGED);
    checkPrices(result, raised -> solve(linear(seed, raised), 1).best().objective());
  }

  /**
   * Flows around a ring and across it. The nodes' balances add up to 0, so none can change alone.
   */
  private static Problem network(int nodes, long seed) {
    var random = new Random(seed);
    var builder = Problem.builder("network");
    int arcs = 4 * nodes;
    double[] costs = random.ints(arcs, 5, 20).asDoubleStream().toArray();
    double[] flows = random.ints(arcs, 0, 4).asDoubleStream().toArray();
    double[][] balances = new double[nodes][arcs];
    for (int j = 0; j < arcs; j++) {
      int arc = j;
      builder.real("flow" + j, 0, 1000);
      balances[j % nodes][j] = 1;
      balances[(j + 1 + (j < nodes ? 0 : random.nextInt(nodes - 1))) % nodes][j] = -1;
      if (j % 3 == 0) {
        costs[j] = 1;

        builder.atMost("capacity" + j, x -> x[arc], flows[j] + random.nextInt(2));
      }
    }
    for (int i = 0; i < nodes; i++) {
      double[] row = balances[i];
      builder.equalTo("node" + i, x -> Vectors.dot(row, x), Vectors.dot(row, flows));
    }
    return builder.minimize(x -> Vectors.dot(costs, x)).build();
  }

  /** With whole costs, a network's prices are whole. The larger one takes the sparse solver. */
  @ParameterizedTest
  @CsvSource({"5, 1", "5, 2", "12, 4", "20, 5", "60, 6", "60, 7"})
  void balancesThatDependOnEachOtherHaveNoPriceAndSpoilNoOther(int nodes, long seed) {
    Result result =
        Search.of(network(nodes, seed)).seed(seed).threads(1).evaluations(40_000).solve();

    assertThat(result.diagnostics().convergence()).isEqualTo(Convergence.CONVERGED);
    List<String> names =
        result.best().problem().constraints().stream().map(Constraint::name).toList();
    assertThat(result.diagnostics().shadowPrices())
        .isNotEmpty()
        .allSatisfy(
            (name, price) -> {
              assertThat(name).startsWith("capacity");
              assertThat(price).isCloseTo(Math.min(-1, Math.rint(price)), within(1e-3));
              assertThat(result.best().margin(names.indexOf(name))).isLessThan(1e-4);
            });
  }

  @Test
  void aHugePenaltyHidesNoPrice() {
    Problem problem =
        parse(
            "shortage",
            """
            variables: {made: {min: 0, max: 10}, bought: {min: 0, max: 10}, short: {min: 0, max: 10}}
            minimize: 2*made + 3*bought + 1e8*short
            constraints: {demand: made + bought + short == 8, plant: made <= 5}
            """);

    Map<String, Double> prices = solve(problem, 1).diagnostics().shadowPrices();

    assertThat(prices.get("demand")).isCloseTo(3, within(1e-4));
    assertThat(prices.get("plant")).isCloseTo(-1, within(1e-4));
  }

  @Test
  void anEqualityOfDiscreteVariablesHasNoPrice() {
    Problem problem =
        parse(
            "either",
            """
            variables: {on: {size: 2, type: binary}, x: {}}
            minimize: x^2 + on[1] + 2*on[2]
            constraints: {one: "on[1] + on[2] == 1", least: x >= 1}
            """);

    assertThat(solve(problem, 1).diagnostics().shadowPrices()).containsOnlyKeys("least");
  }

  /** The true prices come from linear programs with exact slopes, solved by HiGHS. */
  @ParameterizedTest
  @CsvSource({"ex2_1_8, e2,", "fac2, e16,", "wastewater04m2, e4, 0.6283"})
  void aPriceAtAVertexOfMinlplibIsTrueOrLeftOut(String model, String constraint, Double truth) {
    Path file = Needs.shared().resolve("benchmarks/minlplib/" + model + ".yaml");
    Search search = Search.of(ProblemFile.read(file).problem()).seed(1).threads(1);

    Diagnostics found = search.evaluations(30_000).solve().diagnostics();

    assertThat(found.convergence()).isEqualTo(Convergence.CONVERGED);
    assertThat(Stream.ofNullable(found.shadowPrices().get(constraint)))
        .allMatch(price -> truth != null && Math.abs(price - truth) < 1e-3);
  }

  @Test
  void constraintsThatBlockEachOtherHaveNoPrice() {
    Problem problem =
        parse(
            "blocked",
            """
            variables: {a: {min: 0, max: 1}, b: {min: 0, max: 9}, c: {min: 0, max: 9}, d: {}, e: {}}
            minimize: -a - 2*b - 3*c + d^2 + 2*e^2
            constraints: {bound: a <= 1, one: b <= 2, twin: 2*b <= 4, free: c <= 3,
              sum: d + e == 3, again: 2*d + 2*e == 6}
            """);

    Map<String, Double> prices = solve(problem, 1).diagnostics().shadowPrices();

    assertThat(prices).containsOnlyKeys("free");
    assertThat(prices.get("free")).isCloseTo(-3, within(1e-7));
  }

  @Property(tries = 5, seed = "22")
  void variablesThatTheObjectiveDoesNotFixAreNamed(@ForAll long seed) {
    Problem problem =
        parse(
            "ratio",
            """
            variables: {dose: {min: 1, max: 100}, volume: {min: 1, max: 50}, k: {min: 0, max: 2}}
            minimize: sum((dose/volume*exp(-k*t) - 4*exp(-0.3*t) - 0.01*sin(9*t))^2 for t in 1..8)
            """);

    assertThat(solve(problem, seed).diagnostics().differingVariables())
        .containsExactly("dose", "volume");
  }

  @Test
  void reusedCopiesOfALuckyDrawAreNoRepeats() {
    int covered = 0;
    for (int seed = 1; seed <= 20; seed++) {
      var noise = new Random(seed);
      Problem problem =
          Problems.box("noisy")
              .simulator((x, out) -> out[0] = Problems.bowl(x) + 0.1 * noise.nextGaussian(), "f")
              .minimize(x -> x[3])
              .noisy()
              .build();
      double[] lucky = {1, -2, 0.5};
      double drawn = Problems.bowl(lucky) - 0.3;
      var copies =
          Collections.nCopies(
              12, new Evaluation(1, lucky, new double[] {drawn}, drawn, 0, "ok", 0));

      Solution best = Search.of(problem).seed(seed).evaluations(60).reuse(copies).solve().best();

      double error = best.standardError().orElseThrow();
      assertThat(error).isPositive();
      covered += Math.abs(best.objective() - Problems.bowl(best.x())) <= 2 * error ? 1 : 0;
    }
    assertThat(covered).isGreaterThanOrEqualTo(16);
  }

  @Property(tries = 5, seed = "22")
  void withoutAnObjectiveARunEndsAtARootOrListsThemAll(@ForAll long seed) {
    Search roots =
        Search.of(parse("roots", "{variables: {x: {}}, constraints: [x^3 - 6*x^2 + 11*x == 6]}"))
            .seed(seed);

    Result one = roots.solve();

    assertThat(one.best().value("x")).isCloseTo(Math.rint(one.best().value("x")), within(1e-12));
    assertThat(one.stopReason()).isEqualTo(StopReason.TARGET);
    assertThat(ResultWording.of(one).headline())
        .isEqualTo("feasible: this point meets all constraints");
    assertThat(roots.optima(10).solve().optima())
        .extracting(root -> Math.round(1e9 * root.value("x")) / 1e9)
        .containsExactlyInAnyOrder(1.0, 2.0, 3.0);
  }

  /** The largest of nine planes through one point, whose slopes add up to 0. */
  @Property(tries = 3, seed = "22")
  void aMinimaxProblemConvergesAtItsKink(@ForAll long seed) {
    Problem problem =
        parse(
            "minimax",
            """
            variables: {x: {size: 8}}
            let:
              plane[i in 1..8]: sum(cos(i*i*j + j)*(x[j] - j/5) for j in 1..8)
            minimize: 1 + max(max(plane[i] for i in 1..8), -sum(plane[i] for i in 1..8))
            """);

    Result result = Search.of(problem).seed(seed).threads(1).solve();

    assertThat(result.best().objective()).isCloseTo(1, within(1e-9));
    assertThat(result.diagnostics().convergence()).isEqualTo(Convergence.CONVERGED);
  }

  @Property(tries = 5, seed = "22")
  void aRunUntilConfirmedEndsEarlyAtTheBestOfSeveralMinima(@ForAll long seed) {
    Problem camel =
        parse(
            "camel",
            "{variables: {x: {min: -3, max: 3}, y: {min: -2, max: 2}},"
                + " minimize: (4 - 2.1*x^2 + x^4/3)*x^2 + x*y + (4*y^2 - 4)*y^2}");

    Result result = Search.of(camel).seed(seed).untilConfirmed().solve();

    assertThat(result.stopReason()).isEqualTo(StopReason.CONFIRMED);
    assertThat(result.evaluations()).isLessThan(20_000);
    assertThat(result.best().objective()).isCloseTo(-1.0316284535, within(1e-9));
    assertThat(ResultWording.of(result).headline()).endsWith("(confirmed as the best)");
  }

  @Property(tries = 5, seed = "22")
  void oneOfManyMinimaThatNoOtherStartReachesIsNotConfirmed(@ForAll long seed) {
    Problem ripples =
        parse(
            "ripples",
            "variables: {x: {size: 12, min: -5, max: 5}}\nminimize: sum(sin(7*x[i]*x[13 - i] + i) + x[i]^2/9 for i in 1..12)");

    Result result = solve(ripples, seed);

    assertThat(result.diagnostics().agreeingStarts()).isLessThan(3);
    assertThat(result.diagnostics().confirmed()).isFalse();
    assertThat(ResultWording.of(result).headline()).endsWith("not confirmed as the best)");
  }

  @Test
  void searchesThatShareSurrogatesAreOneStart() {
    Problem bowl = Problems.box("bowl").minimize(x -> 1 + Problems.bowl(x)).build();

    Diagnostics diagnostics = Search.of(bowl).seed(1).evaluations(400).solve().diagnostics();

    assertThat(diagnostics.convergence()).isEqualTo(Convergence.CONVERGED);
    assertThat(diagnostics.starts()).isOne();
    assertThat(diagnostics.confirmed()).isFalse();
  }
}

package io.fishschool.algorithm.readout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Map.entry;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fishschool.event.FitUpdated;
import io.fishschool.event.Limits;
import io.fishschool.event.Result;
import io.fishschool.event.StopReason;
import io.fishschool.json.JsonValue;
import io.fishschool.json.ResultJson;
import io.fishschool.model.ProblemFile;
import io.fishschool.problem.Fit;
import io.fishschool.problem.Fit.Obstacle;
import io.fishschool.problem.Problem;
import io.fishschool.problem.Solution;
import io.fishschool.run.Search;
import io.fishschool.store.RunFolder;
import io.fishschool.stream.Envelope;
import io.fishschool.testing.Needs;
import io.fishschool.testing.known.KnownProblem;
import io.fishschool.testing.known.SharedProblems;
import io.fishschool.wording.ResultWording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitStatisticsTest {
  private static final String DECAY =
      """
      constants:
        t: [0.5, 1, 2, 3, 4, 6, 8, 12]
        y: [9.1, 8.1, 6.8, 5.4, 4.6, 3.0, 2.1, 0.85]
      variables: {%s}
      minimize: sum((y[i] - (%s))^2 for i in 1..8)
      %s
      """;

  private static Search decay(String variables, String model, String more) {
    byte[] file = DECAY.formatted(variables, model, more).getBytes(UTF_8);
    return Search.of(ProblemFile.read(file, "decay", Path.of("")).problem())
        .seed(1)
        .evaluations(4000);
  }

  private static Fit fit(Search search) {
    return requireNonNull(search.solve().fit());
  }

  private static Fit plain() {
    return fit(decay("top: {}, k: {}", "top*exp(-k*t[i])", ""));
  }

  private static double[] numbers(String text) {
    return Stream.of(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  /** Lanczos1's residuals are rounding errors. */
  @Test
  void theErrorsAtNistsCertifiedValuesAreTheCertifiedOnes() {
    Path folder = Needs.shared().resolve("benchmarks/nist");
    List<CSVRecord> certified = SharedProblems.rows(folder.resolve("problems.csv"));
    List<CSVRecord> deviations = SharedProblems.rows(folder.resolve("deviations.csv"));
    List<KnownProblem> problems = SharedProblems.nistFromCsv();
    assertThat(problems).hasSize(27);
    for (int k = 0; k < problems.size(); k++) {
      Solution best =
          problems.get(k).problem().evaluate(numbers(certified.get(k).get("certified")));
      var bare = new Result("hybrid", 1, best, List.of(), 1, 1, StopReason.EVALUATIONS, null);
      Fit fit = requireNonNull(ResultReadouts.addedTo(bare).fit());
      double[] expected = numbers(deviations.get(k).get("standard_deviations"));
      for (int j = 0; j < expected.length && !best.problem().name().equals("Lanczos1"); j++) {
        assertThat(fit.standardErrors().get("b" + (j + 1)))
            .as(best.problem().name())
            .isCloseTo(expected[j], withinPercentage(0.01));
      }
    }
  }

  /**
   * With 28 degrees of freedom, Student's t is within 1 for 67.4% of all data and within 2.048 for
   * 95%. The limits are three standard deviations of a share among 400.
   */
  @Test
  void theErrorsCoverTheTrueValuesAsOftenAsTheyShould() {
    double[] t = IntStream.rangeClosed(1, 30).asDoubleStream().toArray();
    double[] weights = Arrays.stream(t).map(it -> it * it).toArray();
    var misses = Map.of("top", new ArrayList<Double>(), "k", new ArrayList<Double>());
    for (int seed = 0; seed < 400; seed++) {
      var random = new Random(seed);
      double[] y =
          Arrays.stream(t)
              .map(it -> 10 * Math.exp(-0.1 * it) + 0.5 * random.nextGaussian() / it)
              .toArray();
      Problem problem =
          Problem.builder("decay")
              .real("top", 0, 100)
              .real("k", 0, 1)
              .fit(
                  t, y, weights, (x, out) -> Arrays.setAll(out, i -> x[0] * Math.exp(-x[1] * t[i])))
              .build();
      Result result = Search.of(problem).seed(seed).threads(1).evaluations(1000).solve();
      requireNonNull(result.fit())
          .standardErrors()
          .forEach(
              (name, error) ->
                  requireNonNull(misses.get(name))
                      .add(
                          Math.abs(result.best().value(name) - (name.equals("k") ? 0.1 : 10))
                              / error));
    }
    for (List<Double> inErrors : misses.values()) {
      assertThat(inErrors).hasSize(400);
      assertThat((double) inErrors.stream().filter(it -> it < 1).count() / 400)
          .isCloseTo(0.674, within(0.07));
      assertThat((double) inErrors.stream().filter(it -> it < 2.048).count() / 400)
          .isCloseTo(0.95, within(0.033));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"{min: 1, max: 1000}", "{min: 0}", "{min: 1e-3, max: 1e6, scale: log}"})
  void aRatioLeavesBothOfItsVariablesUndeterminedAndTheRestAsItWas(String range) {
    String variables = "dose: %s, volume: %s, k: {}".formatted(range, range);
    double error = requireNonNull(plain().standardErrors().get("k"));
    for (int seed = 1; seed <= 5; seed++) {
      Result result = decay(variables, "dose/volume*exp(-k*t[i])", "").seed(seed).solve();
      Fit fit = requireNonNull(result.fit());

      assertThat(fit.undetermined()).containsExactly("dose", "volume");
      assertThat(fit.degreesOfFreedom()).isEqualTo(6);
      assertThat(fit.standardErrors()).containsOnlyKeys("k");
      assertThat(fit.standardErrors().get("k")).isCloseTo(error, withinPercentage(0.01));
      assertThat(ResultWording.of(result).findings())
          .contains(
              "UNDETERMINED: the data do not fix \"dose\", \"volume\". Other values fit as well");
    }
  }

  @Test
  void aBoundHidesNoAmbiguityAndAnUnusedVariableIsUndetermined() {
    Fit fit =
        fit(
            decay(
                "top: {min: 0, max: 1}, more: {}, k: {}, idle: {min: 0, max: 1}, fixed: {min: 1, max: 1}",
                "(top + more)*exp(-k*t[i])*fixed",
                "start: {top: 1, more: 9, k: 0.2, idle: 0, fixed: 1}"));

    assertThat(fit.undetermined()).containsExactly("top", "more", "idle");
    assertThat(fit.standardErrors()).containsOnlyKeys("k");
    assertThat(fit.withheld()).isEmpty();
  }

  @Property(tries = 25, seed = "22")
  void anErrorScalesWithItsVariablesUnitAndIgnoresItsOffset(
      @ForAll @IntRange(min = -15, max = 12) int power, @ForAll @IntRange(max = 6) int offset) {
    Result plain = decay("top: {}, k: {}", "top*exp(-k*t[i])", "").solve();
    double unit = Math.pow(10, power);
    double shift = Math.pow(10, offset) - 1;
    String model = "top*exp(-(k/%s - %s)*t[i])".formatted(unit, shift);
    String start =
        "start: {top: %s, k: %s}"
            .formatted(plain.best().value("top"), (plain.best().value("k") + shift) * unit);

    Fit fit = fit(decay("top: {}, k: {}", model, start).evaluations(100));

    double error = requireNonNull(requireNonNull(plain.fit()).standardErrors().get("k"));
    assertThat(fit.standardErrors().get("k")).isCloseTo(error * unit, withinPercentage(0.1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          top: {max: 9}, k: {}                | top*exp(-k*t[i])        |                            | AT_BOUND           | 1
          top: {type: integer}, k: {}         | top*exp(-k*t[i])        |                            | DISCRETE           | 1
          top: {}, k: {}                      | top*exp(-k*t[i])        | constraints: top + k <= 9  | BINDING_CONSTRAINT | 0
          top: {}, k: {}                      | top*exp(-k*t[i])        | constraints: top == 50*k   | BINDING_CONSTRAINT | 0
          top: {}, k: {}                      | top*exp(-k*t[i])        | noisy: true                | NO_DERIVATIVES     | 0
          top: {}, k: {}, c: {size: 99}       | top + k*t[i] + sum(c)   |                            | TOO_LARGE          | 0
          top: {}, c: {size: 7}               | top + if(i > 1, c[i-1]*t[i], 0) |                    | NO_DEGREES_OF_FREEDOM | 0
          """)
  void noErrorIsGivenWhereItDoesNotApply(
      String variables, String model, @Nullable String more, Obstacle reason, int errors) {
    Result result =
        decay(variables, model, more == null ? "" : more)
            .evaluations(reason == Obstacle.NO_DERIVATIVES ? 50 : 4000)
            .solve();
    Fit fit = requireNonNull(result.fit());

    assertThat(fit.withheld()).contains(entry("top", reason));
    assertThat(fit.standardErrors()).hasSize(errors);
    assertThat(ResultWording.of(result).findings())
        .anyMatch(it -> it.startsWith("no standard error for \"top\""));
    assertThat(
            ResultJson.read(
                JsonValue.parse(ResultJson.line(result).getBytes(UTF_8)), result.best().problem()))
        .isEqualTo(result);
  }

  @Test
  void theManualsFitFromJava() {
    double[] time = {1, 2, 4, 8};
    double[] level = {8.1, 6.8, 4.6, 2.1};
    Problem decay =
        Problem.builder("decay")
            .real("top", 0, 100)
            .real("rate", 0, 1)
            .fit(time, level, (x, out) -> Arrays.setAll(out, i -> x[0] * Math.exp(-x[1] * time[i])))
            .show("half_life", x -> Math.log(2) / x[1])
            .build();
    Result result = Search.of(decay).seed(1).solve();

    assertThat(result.fit().standardErrors().get("rate")).isCloseTo(0.0037, within(1e-4));
    assertThat(result.outputs().get("half_life")).isCloseTo(3.625, within(0.01));
  }

  @Test
  void aConstraintWithRoomChangesNothing() {
    Fit fit = fit(decay("top: {}, k: {}", "top*exp(-k*t[i])", "constraints: top + k <= 50"));

    assertThat(fit.standardErrors().get("top"))
        .isCloseTo(plain().standardErrors().get("top"), withinPercentage(0.01));
  }

  @Test
  void aSumThatAConstantRoundsAwayHasNoErrors() {
    Fit fit =
        fit(
            decay(
                "top: {min: 50, max: 90}, k: {min: 0, max: 2}",
                "(top - 60)*exp(-k*t[i])",
                "  + 1e22"));

    assertThat(fit.withheld().values()).containsOnly(Obstacle.NOT_CONVERGED);
  }

  @Test
  void aPointThatIsNoMinimumHasNoErrors() {
    Fit fit = fit(decay("top: {}, k: {}", "top*exp(-k*t[i])", "").evaluations(10));

    assertThat(fit.withheld().values())
        .containsExactly(Obstacle.NOT_CONVERGED, Obstacle.NOT_CONVERGED);
  }

  @Test
  void theStreamAndTheFolderHaveTheCurveOfTheBestPointInBoundedSize(@TempDir Path folder) {
    double[] t = IntStream.range(0, 2000).mapToDouble(i -> 2000 - i).toArray();
    double[] y = Arrays.stream(t).map(it -> it == 7 ? Double.NaN : 3 * it + Math.sin(it)).toArray();
    Problem problem =
        Problem.builder("line")
            .real("slope")
            .fit(t, y, (x, out) -> Arrays.setAll(out, i -> x[0] * t[i]))
            .build();
    RunFolder kept = RunFolder.at(folder);
    kept.record(Search.of(problem).seed(1).evaluations(20)).solve();
    Result result = kept.resume(problem, Limits.NONE.withEvaluations(500)).solve();

    FitUpdated last =
        requireNonNull(kept.stream().map(Envelope::event).ofType(FitUpdated.class).blockLast());

    assertThat(kept.result()).contains(result);
    assertThat(requireNonNull(result.fit()).standardErrors()).containsOnlyKeys("slope");
    assertThat(last.observations()).isEqualTo(1999);
    assertThat(last.at()).hasSize(500).isSorted().startsWith(1.0).endsWith(2000.0);
    assertThat(last.observed())
        .isEqualTo(last.at().stream().map(it -> 3 * it + Math.sin(it)).toList());
    assertThat(last.fitted())
        .isEqualTo(last.at().stream().map(it -> result.best().value("slope") * it).toList());
  }
}

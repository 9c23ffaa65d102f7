package io.fishschool.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fishschool.problem.BadInputException;
import io.fishschool.problem.Problem;
import io.fishschool.problem.Solution;
import io.fishschool.problem.Variable;
import io.fishschool.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class BenchmarkTest {
  private static double[] numbers(JsonNode... arrays) {
    return Stream.of(arrays)
        .flatMap(JsonNode::valueStream)
        .mapToDouble(JsonNode::asDouble)
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"cec2010, 18", "cec2006, 24", "cec2013, 20", "cec2017, 28"})
  void everyProblemMatchesTheOrganisersVectors(String suite, int problems) throws IOException {
    var seen = new HashSet<String>();
    for (String line :
        Files.readAllLines(Needs.shared().resolve("benchmarks/" + suite + "/vectors.jsonl"))) {
      JsonNode vector = JsonMapper.shared().readTree(line);
      String id = suite + "/" + vector.get("problem").asString();
      Problem problem =
          Benchmark.named(id)
              .dimension(vector.get("dimension").asInt())
              .officialData(Needs.officialData(suite))
              .problem();

      Solution actual = problem.evaluate(numbers(vector.get("x")));

      assertClose(id, actual.objective(), vector.get("f").asDouble());
      double[] expected = numbers(vector.path("g"), vector.path("h"));
      assertThat(problem.spec().constraints()).hasSize(expected.length);
      for (int k = 0; k < expected.length; k++) {
        assertClose(id + " constraint " + k, actual.constraint(k), expected[k]);
        assertThat(problem.spec().constraints().get(k).equality())
            .isEqualTo(k >= vector.path("g").size());
      }
      seen.add(id);
    }
    assertThat(seen).hasSize(problems);
  }

  private static void assertClose(String what, double actual, double expected) {
    assertThat(actual).as(what).isCloseTo(expected, within(1e-9 * Math.max(1, Math.abs(expected))));
  }

  @Test
  void cec2006HasTheOrganisersBounds() {
    JsonNode known =
        JsonMapper.shared().readTree(Needs.shared().resolve("benchmarks/cec2006/best-known.json"));
    assertThat(known.size()).isEqualTo(24);
    for (String name : known.propertyNames()) {
      List<Variable> variables = Benchmark.named("cec2006/" + name).problem().spec().variables();
      assertThat(variables.stream().mapToDouble(Variable::lower).toArray())
          .isEqualTo(numbers(known.get(name).get("lower")));
      assertThat(variables.stream().mapToDouble(Variable::upper).toArray())
          .isEqualTo(numbers(known.get(name).get("upper")));
    }
  }

  @ParameterizedTest
  @CsvSource({"C01, 0.968", "C07, 0.369", "C08, 0.379"})
  void uniformSamplingFindsTheEvaluatorsFeasibleShare(String name, double share) {
    Problem problem =
        Benchmark.named("cec2010/" + name).officialData(Needs.cec2010Data()).problem();
    Variable box = problem.spec().variables().get(0);
    var random = new Random(1);

    long feasible =
        Stream.generate(() -> random.doubles(10, box.lower(), box.upper()).toArray())
            .limit(200_000)
            .filter(x -> problem.evaluate(x).feasible())
            .count();

    assertThat(feasible / 200_000.0).isCloseTo(share, within(0.004));
  }

  @ParameterizedTest
  @EnumSource
  void aGeneratedInstanceKeepsToTheOfficialRanges(Cec2010 problem) {
    for (int dimension : new int[] {2, 7, 30}) {
      Instance instance = Instance.generate(problem, dimension, 3);

      assertThat(Arrays.stream(instance.origin()))
          .hasSize(dimension)
          .allSatisfy(o -> assertThat(o).isBetween(problem.leastShift, problem.greatestShift));
      assertThat(instance.origin())
          .isEqualTo(Instance.generate(problem, dimension, 3).origin())
          .isNotEqualTo(Instance.generate(problem, dimension, 4).origin());
      if (problem.hasMatrix()) {
        double[] singular =
            new SingularValueDecomposition(new Array2DRowRealMatrix(instance.columns()))
                .getSingularValues();
        assertThat(singular[0]).isCloseTo(problem.illConditioned() ? 100 : 1, within(1e-9));
        assertThat(singular[dimension - 1]).isCloseTo(1, within(1e-9));
      }
    }
  }

  @Test
  void aProblemNamesItsInstance() {
    assertThat(Benchmark.named("CEC2010/c06").instance(4).problem())
        .hasToString("cec2010/C06 (generated-4)");
    assertThat(
            Benchmark.named("cec2010/C06")
                .officialData(Needs.cec2010Data())
                .problem()
                .spec()
                .instance())
        .contains("official");
  }

  @Test
  void badChoicesAreRefusedWithTheirCause(@TempDir Path folder) throws IOException {
    Benchmark c03 = Benchmark.named("cec2010/C03");
    Files.writeString(folder.resolve("Function3.mat"), "not a matrix");

    assertThatThrownBy(() -> Benchmark.named("cec2010/C6"))
        .hasMessageContaining("Did you mean \"cec2010/C06\"?");
    assertThatThrownBy(() -> c03.dimension(1).problem())
        .hasMessageContaining("from 2 to 10000, not 1");
    assertThatThrownBy(() -> c03.dimension(20).officialData(folder).problem())
        .hasMessageContaining("10 or 30, not 20");
    assertThatThrownBy(() -> c03.officialData(folder).problem())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("Function3.mat: not a MAT file");
    assertThatThrownBy(() -> c03.officialData(folder.resolve("x")).problem())
        .hasMessageContaining("Function3.mat: no such file");
    assertThatThrownBy(() -> Benchmark.named("cec2006/g07").dimension(3).problem())
        .hasMessageContaining("has 10 variables");
  }
}

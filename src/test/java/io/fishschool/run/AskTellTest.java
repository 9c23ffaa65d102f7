package io.fishschool.run;

import static io.fishschool.testing.CountedSimulator.beam;
import static io.fishschool.testing.CountedSimulator.outputs;
import static io.fishschool.testing.CountedSimulator.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fishschool.event.Limits;
import io.fishschool.event.Result;
import io.fishschool.problem.BadInputException;
import io.fishschool.problem.Problem;
import io.fishschool.store.RunFolder;
import io.fishschool.testing.CountedSimulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AskTellTest {
  private static final Problem BEAM = beam().outputs("mass", "sag").build();

  @TempDir private Path temp;

  private static Result answerAll(Search search, List<OpenPoint> asked) {
    try (AskTell run = search.askTell()) {
      for (List<OpenPoint> open = run.ask(); !open.isEmpty(); open = run.ask()) {
        open.forEach(point -> run.tell(point.id(), outputs(point.x())));
        asked.addAll(open);
      }
      return run.finish();
    }
  }

  @ParameterizedTest
  @CsvSource({"hybrid, 40, 1", "hybrid, 500, 1", "wrfss, 200, 7"})
  void toldOutputsGiveTheResultOfASimulator(String algorithm, long budget, int parallel) {
    Search search = Search.of(BEAM).algorithm(algorithm).seed(2).evaluations(budget);
    Problem simulated = new CountedSimulator().problem();

    assertThat(answerAll(search.parallel(parallel), new ArrayList<>()))
        .isEqualTo(Search.of(simulated).algorithm(algorithm).seed(2).evaluations(budget).solve());
  }

  @Test
  void anOpenPointNamesTheElementsOfFamilies() {
    Problem.Builder builder = Problem.builder("batches");
    builder.variables("count", 2).integer(new long[] {3, 7}, new long[] {3, 7});
    builder.variables("metal", 2).choice("steel", "tin");
    Problem problem = builder.outputs("cost").minimize(v -> v[4]).build();

    try (AskTell run = Search.of(problem).seed(1).evaluations(9).askTell()) {
      OpenPoint point = run.ask().get(0);

      assertThat(List.of(point.value("count", 1), point.value("count", 2)))
          .containsExactly(3.0, 7.0);
      assertThat(point.choice("metal", 2)).isEqualTo(point.x()[3] == 0 ? "steel" : "tin");
    }
  }

  @Test
  void pointsThatAreKnownOrBreakARequirementAreNotHandedOut() {
    Problem grid =
        Problem.builder("grid")
            .integer("width", 1, 5)
            .integer("height", 1, 8)
            .outputs("mass", "sag")
            .minimize(v -> v[2])
            .atMost("stiff", v -> v[3], 1)
            .atMost("fits", v -> v[0] + v[1], 7)
            .requires("fits")
            .build();
    var asked = new ArrayList<OpenPoint>();

    Result result = answerAll(Search.of(grid).seed(1).evaluations(900), asked);

    assertThat(result.best().x()).containsExactly(1, 4);
    assertThat(asked).allMatch(point -> point.value("width") + point.value("height") <= 7);
    assertThat(asked).map(OpenPoint::values).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource({"hybrid, 20", "wrfss, 90"})
  void aPointIsNotOpenTwiceWhenThereAreMoreCopiesThanPoints(String algorithm, long budget) {
    Problem few =
        Problem.builder("few")
            .integer("width", 1, 2)
            .integer("height", 1, 3)
            .outputs("mass", "sag")
            .minimize(v -> v[2])
            .build();
    var asked = new ArrayList<OpenPoint>();
    Search search = Search.of(few).algorithm(algorithm).seed(1).evaluations(budget).parallel(10);

    Result result = answerAll(RunFolder.at(temp).record(search), asked);

    assertThat(asked).map(OpenPoint::values).doesNotHaveDuplicates();
    assertThat(result.best().x()).containsExactly(1, 1);
    assertThat(result.evaluations()).isEqualTo(budget);
  }

  @Test
  void aRunThatIsReopenedForEachAnswerKeepsItsPointsAndCanBeRepeatedFromItsFiles()
      throws IOException {
    RunFolder folder = RunFolder.at(temp);
    var random = new Random(1);
    List<OpenPoint> open;
    try (AskTell run =
        folder.record(Search.of(BEAM).seed(1).evaluations(30).parallel(4)).askTell()) {
      open = run.ask();
    }
    for (int round = 0; !open.isEmpty(); round++) {
      Limits totals = round == 3 ? Limits.NONE.withEvaluations(45) : Limits.NONE;
      try (AskTell run = folder.resume(BEAM, totals).askTell()) {
        assertThat(run.ask()).hasSizeLessThanOrEqualTo(4).hasToString(open.toString());
        var some = new ArrayList<>(open);
        Collections.shuffle(some, random);
        some.stream()
            .limit(1 + random.nextInt(4))
            .forEach(it -> run.tell(it.id(), outputs(it.x())));
        open = run.ask();
      }
    }
    Result result = folder.result().orElseThrow();
    for (String file : List.of("result.json", "checkpoint.json", "checkpoint-previous.json")) {
      Files.delete(temp.resolve(file));
    }
    var again = new ArrayList<OpenPoint>();

    assertThat(answerAll(folder.resume(BEAM), again)).isEqualTo(result);
    assertThat(again).isEmpty();
    assertThat(result.best().objective()).isCloseTo(4, within(0.05));
    assertThat(rows(temp.resolve("evaluations.csv"))).hasSize(45);
  }

  @Test
  void aWrongTellChangesNothing() throws IOException {
    try (AskTell run = Search.of(BEAM).seed(1).evaluations(20).parallel(3).askTell()) {
      List<OpenPoint> open = run.ask();
      Path slipped =
          Files.writeString(temp.resolve("a.csv"), "id,width,mass,sag\n2,,1,1\n3,99,1,1\n");

      assertThat(run.tell(1, 5, Double.NaN)).isTrue();
      assertThat(run.tell(1, 5, Double.NaN)).isFalse();
      assertThatThrownBy(() -> run.tell(1, 6, 1))
          .hasMessageContaining("told already, with \"mass\" = 5");
      assertThatThrownBy(() -> run.tell(4, 6, 1)).hasMessageContaining("Open: 2, 3.");
      assertThatThrownBy(() -> run.tell(2, 6)).hasMessageContaining("the outputs are: mass, sag");
      assertThatThrownBy(() -> run.tell(slipped))
          .isInstanceOf(BadInputException.class)
          .hasMessageContainingAll("row 3: id 3 was asked with \"width\"", "not 99");

      assertThat(run.ask())
          .map(OpenPoint::toString)
          .startsWith(open.get(1).toString(), open.get(2).toString());
      assertThat(run.finish().evaluations()).isEqualTo(1);
      assertThat(run.tell(2, 6, 1)).isFalse();
    }
  }

  @Test
  void eachKindOfProblemIsPointedToItsOwnWayOfRunning() {
    assertThatThrownBy(Search.of(BEAM)::solve)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("askTell");
    assertThatThrownBy(Search.of(new CountedSimulator().problem())::askTell)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("Problem.Builder.outputs");
  }
}

package io.fishschool.store;

import static io.fishschool.store.InterruptibleRuns.breakOff;
import static io.fishschool.store.InterruptibleRuns.problem;
import static io.fishschool.store.InterruptibleRuns.problemFor;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fishschool.algorithm.Algorithm;
import io.fishschool.event.Event;
import io.fishschool.event.IterationCompleted;
import io.fishschool.event.Limits;
import io.fishschool.event.Result;
import io.fishschool.event.RunFinished;
import io.fishschool.event.RunStarted;
import io.fishschool.event.StopReason;
import io.fishschool.problem.BadInputException;
import io.fishschool.problem.Problem;
import io.fishschool.problem.Solution;
import io.fishschool.run.Search;
import io.fishschool.sink.log.JsonLinesSink;
import io.fishschool.testing.FssProcess;
import io.fishschool.testing.Problems;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RaisedLimitsTest {
  private static final Limits TO_6000 = Limits.NONE.withEvaluations(6000);
  private static final Limits AN_HOUR = Limits.NONE.withTime(Duration.ofHours(1));

  @TempDir Path root;

  static List<Algorithm> algorithms() {
    return Algorithm.all();
  }

  private RunFolder folder() {
    return RunFolder.at(root.resolve("run"));
  }

  private static Search search() {
    return Search.of(problem()).seed(5);
  }

  private void assertRefused(Limits totals, String why) throws IOException {
    var before = Folders.contents(root.resolve("run"));
    assertThatThrownBy(() -> folder().resume(problem(), totals))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(why);
    assertThat(Folders.contents(root.resolve("run"))).isEqualTo(before);
  }

  @ParameterizedTest
  @MethodSource("algorithms")
  void aFinishedRunGoesOnAndItsLogsStayOneRun(Algorithm algorithm) throws IOException {
    Problem problem = problemFor(algorithm, Long.MAX_VALUE);
    Path file = root.resolve("events.jsonl");
    Search search = Search.of(problem).algorithm(algorithm).seed(5).evaluations(2000);
    Result first =
        folder().withFullLog().record(search).sink(JsonLinesSink.to(file).withSchool()).solve();

    Result second =
        folder().resume(problem, TO_6000).sink(JsonLinesSink.to(file).withSchool()).solve();

    assertThat(second.evaluations()).isBetween(5500L, 6000L);
    assertThat(Solution.BEST_FIRST.compare(second.best(), first.best())).isNotPositive();
    assertThat(folder().result()).contains(second);
    var events = new ArrayList<Event>();
    folder().replay(events::add);
    assertThat(((RunStarted) events.get(0)).limits()).isEqualTo(TO_6000);
    assertThat(events).filteredOn(RunStarted.class::isInstance).hasSize(1);
    assertThat(events)
        .filteredOn(RunFinished.class::isInstance)
        .containsExactly(new RunFinished(second));
    assertThat(events.stream().filter(IterationCompleted.class::isInstance).map(Event::iteration))
        .isEqualTo(LongStream.rangeClosed(0, second.iterations()).boxed().toList());
    assertThat(Files.readAllLines(file)).isEqualTo(Folders.log(root.resolve("run")));
  }

  @Test
  void aCrashAtAnyStepOfARaiseChangesNothingInTheEnd() throws IOException {
    folder().record(search().evaluations(2000)).solve();
    Path moved = Folders.copy(root.resolve("run"), root.resolve("moved"));
    Path rewritten = Folders.copy(root.resolve("run"), root.resolve("rewritten"));
    Path underWay = Folders.copy(root.resolve("run"), root.resolve("under-way"));
    Result unbroken = folder().resume(problem(), TO_6000).solve();
    for (Path path : List.of(moved, rewritten)) {
      Files.move(path.resolve("result.json"), path.resolve("result-previous.json"));
    }
    Files.write(rewritten.resolve("run.json"), Files.readAllBytes(root.resolve("run/run.json")));
    breakOff(RunFolder.at(underWay).resume(problem(1500), TO_6000));

    assertThat(RunFolder.at(moved).resume(problem(), TO_6000).solve()).isEqualTo(unbroken);
    assertThat(RunFolder.at(rewritten).resume(problem(), TO_6000).solve()).isEqualTo(unbroken);
    assertThat(RunFolder.at(underWay).resume(problem()).solve()).isEqualTo(unbroken);
    for (Path path : List.of(moved, rewritten, underWay)) {
      assertThat(Folders.log(path)).isEqualTo(Folders.log(root.resolve("run")));
      assertThat(Folders.json(path, "result-previous.json").required("evaluations").asLong())
          .isBetween(1900L, 2000L);
    }
  }

  @Test
  void aSinkThatRefusesTheRunLeavesItFinished() throws IOException {
    folder().record(search().evaluations(500)).solve();
    var before = Folders.contents(root.resolve("run"));
    Search raised = folder().resume(problem(), TO_6000).sink(JsonLinesSink.to(root));

    assertThatThrownBy(raised::solve).isInstanceOf(BadInputException.class);
    assertThat(Folders.contents(root.resolve("run"))).isEqualTo(before);
  }

  @Test
  void aTotalThatIsNotHigherIsRefused() throws IOException {
    folder().record(search().evaluations(500).iterations(9000)).solve();

    assertRefused(Limits.NONE.withEvaluations(499), "499 is below the run's limit of 500");
    assertRefused(Limits.NONE.withEvaluations(500), "the run has finished");
    assertRefused(Limits.NONE.withIterations(9001), "Give a higher --evaluations");
    assertRefused(Limits.NONE.withTime(Duration.ofNanos(1)), "Give --time above that");
  }

  @Test
  void thePatienceThatEndedARunMustBeRaisedToo() throws IOException {
    Result first = folder().record(search().evaluations(5000).patience(300)).solve();

    assertThat(first.stopReason()).isEqualTo(StopReason.PATIENCE);
    assertRefused(TO_6000, "Give a higher --patience");
    assertThat(folder().resume(problem(), TO_6000.withPatience(6000)).solve().stopReason())
        .isEqualTo(StopReason.EVALUATIONS);
  }

  @Test
  void theTargetThatEndedARunMustBeRaisedToo() throws IOException {
    Result first = folder().record(search().evaluations(5000).target(0)).solve();

    assertThat(first.stopReason()).isEqualTo(StopReason.TARGET);
    assertRefused(TO_6000, "Give a better --target");
    assertRefused(Limits.NONE.withTarget(-1), "worse than the run's target of 0");
    assertThat(folder().resume(problem(), TO_6000.withTarget(99)).solve().stopReason())
        .isEqualTo(StopReason.EVALUATIONS);
  }

  @Test
  void aNewKindOfBudgetTakesThePlaceOfOneThatIsUsedUp() {
    folder().record(search().iterations(5)).solve();

    assertThat(folder().resume(problem(), TO_6000).solve().evaluations()).isGreaterThan(5500);
    breakOff(folder().resume(problem(1000), AN_HOUR));

    assertThat(folder().opening().limits()).isEqualTo(AN_HOUR);
    assertThat(folder().resume(problem(), Limits.NONE.withEvaluations(9000)).solve().evaluations())
        .isBetween(8500L, 9000L);
  }

  @Test
  void aNewKindOfBudgetReplacesTheDefaultButNotOneThatTheUserSet() {
    RunFolder capped = RunFolder.at(root.resolve("capped"));
    breakOff(folder().record(Search.of(problem(500))));
    breakOff(capped.record(Search.of(problem(500)).evaluations(6000)));

    breakOff(folder().resume(problem(0), AN_HOUR));
    breakOff(capped.resume(problem(0), AN_HOUR));

    assertThat(folder().opening().limits()).isEqualTo(AN_HOUR);
    assertThat(capped.opening().limits()).isEqualTo(AN_HOUR.withEvaluations(6000));
  }

  @Test
  void aPointFromAStepThatTheClockCutShortIsKept() {
    var calls = new AtomicInteger();
    Problem lucky =
        Problems.box("lucky")
            .minimize(
                x -> {
                  if (calls.incrementAndGet() != 100) {
                    return Problems.bowl(x);
                  }
                  long until = System.nanoTime() + 600_000_000;
                  FssProcess.eventually("the time limit", () -> System.nanoTime() - until > 0);
                  return -1;
                })
            .build();
    Search search = Search.of(lucky).algorithm("wrfss").threads(1).time(Duration.ofMillis(600));
    Result first = folder().record(search).solve();

    Result second = folder().resume(lucky, TO_6000).solve();

    assertThat(first.stopReason()).isEqualTo(StopReason.TIME);
    assertThat(second.stopReason()).isEqualTo(StopReason.EVALUATIONS);
    assertThat(second.best().objective()).isEqualTo(-1);
  }
}

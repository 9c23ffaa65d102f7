package io.fishschool.run.evaluation;

import static io.fishschool.testing.CountedSimulator.beam;
import static io.fishschool.testing.CountedSimulator.rows;
import static io.fishschool.testing.FssProcess.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fishschool.algorithm.SearchException;
import io.fishschool.event.EvaluationCompleted;
import io.fishschool.event.EvaluationStarted;
import io.fishschool.event.Event;
import io.fishschool.event.Result;
import io.fishschool.event.StopReason;
import io.fishschool.problem.Model;
import io.fishschool.problem.Problem;
import io.fishschool.run.Run;
import io.fishschool.run.Search;
import io.fishschool.run.Sink;
import io.fishschool.sink.console.ConsoleSink;
import io.fishschool.sink.console.ProgressLine;
import io.fishschool.sink.log.JsonLinesSink;
import io.fishschool.sink.metrics.MetricsSink;
import io.fishschool.store.RunFolder;
import io.fishschool.testing.CountedSimulator;
import io.fishschool.testing.Envelopes;
import io.fishschool.testing.Problems;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CallsTest {
  private final CountedSimulator simulator = new CountedSimulator();
  private final Semaphore permits = new Semaphore(0);

  @TempDir private Path folder;

  /** Each call waits for a permit, and the first that gets one fails. */
  private Problem gated() {
    var passed = new AtomicInteger();
    return beam()
        .simulator(
            (x, out) -> {
              permits.acquireUninterruptibly();
              if (passed.getAndIncrement() > 0) {
                simulator.simulate(x, out);
              }
            },
            "mass",
            "sag")
        .build();
  }

  private void awaitWaiting(int calls) {
    eventually(
        calls + " calls",
        () -> permits.availablePermits() == 0 && permits.getQueueLength() == calls);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hybrid", "wrfss"})
  void parallelKeepsSoManyCallsUnderWayAndAStopWaitsForThem(String algorithm) {
    Search search = Search.of(gated()).algorithm(algorithm).seed(1).evaluations(90);

    var answers = new AtomicInteger();
    Sink counter = event -> answers.addAndGet(event instanceof EvaluationCompleted ? 1 : 0);
    try (Run run = search.parallel(8).sink(counter).start()) {
      awaitWaiting(8);
      permits.release(3);
      eventually("3 answers", () -> answers.get() == 3);
      awaitWaiting(8);
      run.stop();
      permits.release(90);

      assertThat(run.await().stopReason()).isEqualTo(StopReason.REQUESTED);
      assertThat(run.await().evaluations()).isEqualTo(11);
      assertThat(simulator.finished).hasSize(10);
    }
  }

  @Test
  void callsAreShownBeforeTheFirstIterationEnds() {
    var registry = new SimpleMeterRegistry();
    var console = new StringWriter();
    var line = new ProgressLine(new PrintWriter(console), true, System::nanoTime);
    Search search = Search.of(gated()).algorithm("wrfss").seed(1).evaluations(90).parallel(4);

    try (Run run = search.sink(new MetricsSink(registry)).sink(new ConsoleSink(line)).start()) {
      permits.release(9);
      eventually(
          "the line", () -> console.toString().contains("9 evaluations, 4 under way, 1 failed"));
      eventually("the meters", () -> registry.find("fss.call.duration").gauges().size() == 4);
      eventually(
          "the metrics to catch up",
          () -> calls(registry, "done") + calls(registry, "under way") == 13);

      assertThat(List.of("done", "under way", "failed"))
          .map(state -> calls(registry, state))
          .containsExactly(9.0, 4.0, 1.0);
      assertThat(registry.get("fss.call.duration").tag("statistic", "mean").gauge().value())
          .isPositive();
      assertThat(run.status().progress()).isEqualTo(0.1);
      assertThat(run.status().timeLeft().orElseThrow()).isPositive();
      permits.release(90);
      run.await();
    }
    assertThat(console.toString()).contains("90 calls done, 1 failed; ");
  }

  @Test
  void anExceptionInOneCopyEndsTheRunOnceTheOthersHaveAnswered() {
    var calls = new AtomicInteger();
    Problem breaking =
        beam()
            .simulator(
                (x, out) -> {
                  if (calls.incrementAndGet() == 6) {
                    throw new IllegalStateException("no licence");
                  }
                  simulator.uneven().simulate(x, out);
                },
                "mass",
                "sag")
            .build();

    assertThatThrownBy(() -> Search.of(breaking).seed(1).evaluations(500).parallel(4).solve())
        .isInstanceOfSatisfying(
            SearchException.class,
            e -> assertThat(e.result().evaluations()).isEqualTo(simulator.finished.size()))
        .hasRootCauseMessage("no licence");
  }

  @ParameterizedTest
  @ValueSource(strings = {"hybrid", "wrfss-g"})
  void aHistoryHasEveryEvaluationAndChangesNothing(String algorithm) {
    Search search = Search.of(Problems.fencedBowl()).algorithm(algorithm).seed(3).evaluations(700);
    Path table = folder.resolve("history.csv");

    Result result = search.threads(3).history(table).solve();

    assertThat(result).isEqualTo(search.solve());
    assertThat(rows(table))
        .map(row -> Long.valueOf(row.get("id")))
        .containsExactlyInAnyOrderElementsOf(
            LongStream.rangeClosed(1, result.evaluations()).boxed().toList());
    assertThat(rows(table))
        .anyMatch(row -> Double.parseDouble(row.get("objective")) == result.best().objective());
  }

  @Test
  void aSimulatorsEarlierHistoryIsMovedAside() {
    var warnings = new ArrayList<String>();
    Search search = Search.of(simulator.problem()).seed(1).warnings(warnings::add);

    search.evaluations(5).history(folder.resolve("a.csv")).solve();
    search.evaluations(3).history(folder.resolve("a.csv")).solve();

    assertThat(rows(folder.resolve("a-1.csv"))).hasSize(5);
    assertThat(rows(folder.resolve("a.csv"))).hasSize(3);
    assertThat(warnings).singleElement().asString().endsWith("a-1.csv.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"hybrid", "wrfss", "wrfss-e"})
  void reusedRowsCostNothingAreNotAskedAgainAndBoundTheResult(String algorithm) throws IOException {
    Problem problem = beam().start(2, 2).simulator(simulator::simulate, "mass", "sag").build();
    Path table =
        Files.writeString(folder.resolve("old.csv"), "width,height,mass,sag\n1,4,4,1\n2,2,,\n");

    Result result =
        Search.of(problem).algorithm(algorithm).seed(1).evaluations(60).reuse(table).solve();

    assertThat(result.best().objective()).isCloseTo(4, within(1e-9));
    assertThat(result.best().feasible()).isTrue();
    assertThat(simulator.finished)
        .hasSizeGreaterThanOrEqualTo(29)
        .doesNotContain(List.of(1.0, 4.0), List.of(2.0, 2.0));
  }

  @Test
  void threadsThatFindNoWorkPointToParallelOnce() {
    var warnings = new ArrayList<String>();
    Search search = Search.of(simulator.problem()).seed(1).warnings(warnings::add);

    search.evaluations(20).solve();
    search.evaluations(20).threads(8).parallel(8).solve();
    search.algorithm("wrfss").evaluations(600).threads(8).solve();
    assertThat(warnings).isEmpty();
    search.evaluations(20).threads(8).solve();

    assertThat(warnings).singleElement().asString().contains("--parallel 8");
  }

  private static double calls(MeterRegistry registry, String state) {
    return registry.get("fss.calls").tag("state", state).gauge().value();
  }

  @Test
  void eachCallHasAStartAndAnEndWithItsRow() {
    Path table = folder.resolve("history.csv");
    Search search = Search.of(simulator.uneven().problem()).seed(1).evaluations(40).parallel(4);
    var open = new HashMap<Long, Map<String, Double>>();
    var ended = new ArrayList<String>();

    for (Event event : Envelopes.events(search.history(table).stream())) {
      if (event instanceof EvaluationStarted call) {
        assertThat(open.put(call.id(), call.x())).isNull();
        assertThat(open).hasSizeLessThanOrEqualTo(4);
      } else if (event instanceof EvaluationCompleted call) {
        assertThat(open.remove(call.id())).isEqualTo(call.x());
        assertThat(call.outputs())
            .containsEntry("mass", call.x().get("width") * call.x().get("height"));
        assertThat(call.violation()).isEqualTo(Math.max(0, call.outputs().get("sag") - 1));
        ended.add(call.id() + " " + call.objective() + " " + call.status());
      }
    }

    assertThat(open).isEmpty();
    assertThat(ended)
        .hasSize(40)
        .isEqualTo(
            rows(table).stream()
                .map(row -> row.get("id") + " " + Double.parseDouble(row.get("objective")) + " ok")
                .toList());
  }

  @ParameterizedTest
  @CsvSource({"hybrid, 40", "hybrid, 700", "wrfss, 300"})
  void theFileOfEventsIsTheSameOnAnyThreadsAndAfterAStop(String algorithm, long budget)
      throws IOException {
    Search search =
        Search.of(simulator.uneven().problem())
            .algorithm(algorithm)
            .seed(1)
            .evaluations(budget)
            .warnings(it -> {});
    Path one = folder.resolve("one.jsonl");
    Path many = folder.resolve("many.jsonl");
    RunFolder kept = RunFolder.at(folder.resolve("run"));

    search.threads(1).sink(JsonLinesSink.to(one)).solve();
    simulator.cancelAfter((int) budget / 8);
    kept.record(search).threads(5).sink(JsonLinesSink.to(many)).solve();
    simulator.cancelAfter(Integer.MAX_VALUE);
    kept.resume(simulator.problem())
        .threads(3)
        .warnings(it -> {})
        .sink(JsonLinesSink.to(many))
        .solve();

    assertThat(Files.readString(one)).contains("evaluation-started", "evaluation-completed");
    assertThat(many).hasSameTextualContentAs(one);
  }

  @Test
  void anAnswerThatWaitsToBeTakenIsNotBothDoneAndUnderWay() {
    Search paced = Search.of(simulator.problem()).seed(1).evaluations(12).parallel(4).pace(100);

    assertThat(paced.stream().filter(it -> it.event() instanceof EvaluationCompleted).toIterable())
        .map(it -> it.timing().calls().done())
        .containsExactlyElementsOf(LongStream.rangeClosed(1, 12).boxed().toList());
  }

  private static Problem.Builder grid() {
    return Problem.builder("grid")
        .integer("width", 1, 2)
        .integer("height", 1, 3)
        .minimize(v -> v[2]);
  }

  @ParameterizedTest
  @CsvSource({"hybrid, 1", "hybrid, 8", "wrfss, 1", "wrfss, 8"})
  void aPointIsAskedOnceEvenByCopiesUnlessTheProblemIsNoisy(String algorithm, int parallel) {
    Model code = simulator.uneven()::simulate;

    Search.of(grid().simulator(code, "mass", "sag").build())
        .algorithm(algorithm)
        .seed(1)
        .evaluations(60)
        .parallel(parallel)
        .solve();
    assertThat(simulator.finished).doesNotHaveDuplicates();

    simulator.finished.clear();
    Search.of(grid().simulator(code, "mass", "sag").noisy().build())
        .seed(1)
        .evaluations(60)
        .parallel(parallel)
        .solve();
    assertThat(simulator.finished).hasSize(60);
  }

  @Test
  void aPointThatFailsIsTriedTwice() {
    var failures = new AtomicInteger();
    Model code =
        (x, out) ->
            out[0] =
                x[0] == 1 && x[1] == 1 && failures.incrementAndGet() > 0 ? Double.NaN : x[0] * x[1];

    Search.of(grid().simulator(code, "mass").start(2, 2).build())
        .algorithm("wrfss")
        .seed(1)
        .evaluations(600)
        .solve();

    assertThat(failures).hasValue(2);
  }
}

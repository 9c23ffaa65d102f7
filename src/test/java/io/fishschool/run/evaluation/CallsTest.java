package io.fishschool.run.evaluation;

import static io.fishschool.testing.CountedSimulator.beam;
import static io.fishschool.testing.CountedSimulator.rows;
import static io.fishschool.testing.FssProcess.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fishschool.algorithm.SearchException;
import io.fishschool.event.Result;
import io.fishschool.event.StopReason;
import io.fishschool.problem.Problem;
import io.fishschool.run.Run;
import io.fishschool.run.Search;
import io.fishschool.sink.console.ConsoleSink;
import io.fishschool.sink.console.ProgressLine;
import io.fishschool.sink.metrics.MetricsSink;
import io.fishschool.testing.CountedSimulator;
import io.fishschool.testing.Problems;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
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

    try (Run run = search.parallel(8).start()) {
      awaitWaiting(8);
      permits.release(3);
      eventually("3 answers", () -> run.status().calls().orElseThrow().done() == 3);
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

      assertThat(List.of("done", "under way", "failed"))
          .map(state -> registry.get("fss.calls").tag("state", state).gauge().value())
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
}

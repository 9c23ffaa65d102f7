package io.fishschool.run;

import static io.fishschool.run.Sink.Policy.LATEST;
import static io.fishschool.run.Sink.Policy.LOSSLESS;
import static io.fishschool.testing.FssProcess.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fishschool.algorithm.Algorithm;
import io.fishschool.event.BestFishUpdated;
import io.fishschool.event.Event;
import io.fishschool.event.IterationCompleted;
import io.fishschool.event.Result;
import io.fishschool.event.RunFinished;
import io.fishschool.event.RunStarted;
import io.fishschool.event.StopReason;
import io.fishschool.problem.BadInputException;
import io.fishschool.problem.Problem;
import io.fishschool.testing.Problems;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HotRunTest {
  private final AtomicLong calls = new AtomicLong();
  private final List<String> warnings = Collections.synchronizedList(new ArrayList<>());
  private final Search search =
      Search.of(
              Problems.box("bowl")
                  .minimize(
                      x -> {
                        calls.incrementAndGet();
                        return Problems.bowl(x);
                      })
                  .atLeast("fence", x -> x[0], 2)
                  .build())
          .algorithm("wrfss")
          .seed(4)
          .iterations(5000)
          .warnings(warnings::add);

  private static class RecordingSink implements Sink {
    final List<Event> events = Collections.synchronizedList(new ArrayList<>());
    final CountDownLatch gate;
    final Policy policy;
    volatile int closes;

    RecordingSink(Policy policy, boolean stalled) {
      this.policy = policy;
      this.gate = new CountDownLatch(stalled ? 1 : 0);
    }

    @Override
    public Policy policy() {
      return policy;
    }

    @Override
    public void accept(Event event) throws Exception {
      gate.await();
      events.add(event);
    }

    @Override
    public synchronized void close() {
      closes++;
    }
  }

  private List<Event> everything() {
    return search.events().collectList().block();
  }

  @Test
  void aStalledLatestSinkHoldsNothingUpAndStillGetsTheEnd() {
    var stalled = new RecordingSink(LATEST, true);
    var other = new RecordingSink(LOSSLESS, false);

    try (Run run = search.sink(stalled).sink(other).start()) {
      Result result = run.result().block();
      assertThat(result).isEqualTo(search.solve());
      assertThat(other.events).isEqualTo(everything());
      assertThat(run.status().sinks().get(0).lag()).isEqualTo(5000);

      stalled.gate.countDown();
      eventually("the sink to close", () -> stalled.closes == 1);

      assertThat(stalled.events)
          .startsWith(other.events.get(0))
          .endsWith(new RunFinished(result))
          .contains(
              new BestFishUpdated(5000, result.evaluations(), result.best()),
              other.events.get(other.events.size() - 2));
      assertThat(run.status().sinks().get(0).skipped()).isEqualTo(5000);
    }
  }

  @Test
  void whatALatestSinkGetsAndSkipsAddsUpToTheRun() {
    var latest = new RecordingSink(LATEST, false);

    try (Run run = search.iterations(30_000).sink(latest).start()) {
      run.await();
      eventually("the sink to close", () -> latest.closes == 1);

      assertThat(
              latest.events.stream().filter(IterationCompleted.class::isInstance).count()
                  + run.status().sinks().get(0).skipped())
          .isEqualTo(30_001);
    }
  }

  @Test
  void theRunWaitsForAStalledLosslessSinkBehindABoundedBuffer() {
    var stalled = new RecordingSink(LOSSLESS, true);
    var other = new RecordingSink(LOSSLESS, false);

    try (Run run = search.sink(stalled).sink(other).start()) {
      awaitStandstill();
      assertThat(calls.get() / 60).isLessThan(2100);
      stalled.gate.countDown();

      assertThat(run.await()).isEqualTo(search.solve());
    }
    assertThat(stalled.events).isEqualTo(everything()).isEqualTo(other.events);
  }

  @Test
  void theBufferIsShortForALargeSchoolThatSizesItself() {
    Problem.Builder large = Problem.builder("large");
    for (int j = 0; j < 1000; j++) {
      large.real("x" + j, -1, 1);
    }
    large.minimize(x -> calls.incrementAndGet() % 7);
    var stalled = new RecordingSink(LOSSLESS, true);

    try (Run run =
        Search.of(large.build())
            .algorithm(Algorithm.named("hybrid").set("local-search", "false"))
            .seed(1)
            .threads(1)
            .sink(stalled)
            .start()) {
      awaitStandstill();
      long evaluated = calls.get();
      run.stop();
      stalled.gate.countDown();

      assertThat(evaluated).isLessThan(5_000);
    }
  }

  private void awaitStandstill() {
    eventually(
        "the run to wait",
        () -> {
          long before = calls.get();
          Thread.sleep(200);
          return before > 0 && calls.get() == before;
        });
  }

  @ParameterizedTest
  @EnumSource
  void aThrowingSinkIsReportedClosedAndDetached(Sink.Policy policy) {
    var broken =
        new RecordingSink(policy, false) {
          @Override
          public void accept(Event event) throws IOException {
            if (event.iteration() > 10) {
              throw new IOException("disk full");
            }
          }
        };
    var other = new RecordingSink(LOSSLESS, false);

    try (Run run = search.sink(broken).sink(other).start()) {
      assertThat(run.await()).isEqualTo(search.solve());
      assertThat(run.status().sinks())
          .extracting(SinkStatus::lost)
          .containsExactly(policy == LOSSLESS, false);
      assertThat(run.status().sinks().get(0).failure()).isInstanceOf(IOException.class);
    }
    assertThat(other.events).isEqualTo(everything());
    assertThat(broken.closes).isOne();
    assertThat(warnings).containsExactly("sink \"sink\" failed and was detached: disk full");
  }

  @Test
  void aSinkThatLacksAClassIsDetachedToo() {
    Sink broken =
        event -> {
          throw new NoClassDefFoundError("some/Library");
        };

    assertThat(search.sink(broken).solve()).isEqualTo(search.solve());
    assertThat(warnings).singleElement().asString().contains("some/Library");
  }

  @Test
  void aSinkThatCannotOpenKeepsTheRunFromStarting() {
    var first = new RecordingSink(LOSSLESS, false);
    var second =
        new RecordingSink(LOSSLESS, false) {
          @Override
          public void open(RunStatus run) throws IOException {
            throw new IOException("no route");
          }
        };

    assertThatThrownBy(search.sink(first).sink(second)::start)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no route");
    assertThat(List.of(first.closes, second.closes)).containsExactly(1, 0);
    assertThat(calls).hasValue(0);
  }

  @Test
  void aStopEndsTheEvaluationsAndGivesTheBestSoFar() {
    var sink = new RecordingSink(LOSSLESS, false);

    try (Run run = search.iterations(Long.MAX_VALUE - 1).pace(1000).sink(sink).start()) {
      eventually("some iterations", () -> calls.get() > 500);
      run.stop();
      Result result = run.await();

      assertThat(result.stopReason()).isEqualTo(StopReason.REQUESTED);
      assertThat(result.evaluations()).isEqualTo(calls.get());
      assertThat(sink.events).endsWith(new RunFinished(result));
    }
  }

  @Test
  void theClockEndsAnOpenEndedRun() {
    Result result = Search.of(Problems.bowl()).time(Duration.ofMillis(200)).solve();

    assertThat(result.stopReason()).isEqualTo(StopReason.TIME);
  }

  @Test
  void aLateSubscriberGetsTheStartTheCurrentStateAndTheEnd() {
    try (Run run = search.start()) {
      Result result = run.await();

      List<Event> events = run.events().collectList().block();

      assertThat(events.get(0)).isInstanceOf(RunStarted.class);
      assertThat(events)
          .hasAtLeastOneElementOfType(IterationCompleted.class)
          .endsWith(new RunFinished(result));
      assertThat(run.status().timeLeft()).contains(Duration.ZERO);
      assertThat(run.status().progress()).isOne();
    }
  }

  @Test
  void byDefaultASlowProblemGetsMoreThanOneThread() {
    Set<Thread> workers = ConcurrentHashMap.newKeySet();

    Search.of(
            Problems.box("slow")
                .minimize(
                    x -> {
                      workers.add(Thread.currentThread());
                      LockSupport.parkNanos(1_000_000);
                      return x[0];
                    })
                .build())
        .algorithm("wrfss")
        .iterations(3)
        .solve();

    assertThat(workers.size() > 1).isEqualTo(Runtime.getRuntime().availableProcessors() > 1);
  }
}

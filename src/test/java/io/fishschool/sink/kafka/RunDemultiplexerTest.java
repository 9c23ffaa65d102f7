package io.fishschool.sink.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fishschool.event.Event;
import io.fishschool.event.IterationCompleted;
import io.fishschool.event.Limits;
import io.fishschool.event.RunStarted;
import io.fishschool.event.SchoolRestarted;
import io.fishschool.run.RunStatus;
import io.fishschool.run.Search;
import io.fishschool.run.Sink;
import io.fishschool.sink.metrics.MetricsSink;
import io.fishschool.testing.Problems;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class RunDemultiplexerTest {
  private final Search search = Search.of(Problems.bowl()).algorithm("fss").seed(1).iterations(0);
  private final RunStarted opening = (RunStarted) search.events().blockFirst();
  private final Event step = search.events().ofType(IterationCompleted.class).blockFirst();
  private final Event ending = search.events().blockLast();

  private final List<String> calls = new ArrayList<>();
  private final AtomicLong clock = new AtomicLong();
  private final RunDemultiplexer demultiplexer =
      new RunDemultiplexer(run -> List.of(recorder(run)), clock::get);
  private RunStatus status;

  private Sink recorder(String run) {
    return new Sink() {
      @Override
      public void open(RunStatus opened) {
        status = opened;
      }

      @Override
      public void accept(Event event) {
        calls.add(run + " " + event.getClass().getSimpleName());
      }

      @Override
      public void close() {
        calls.add(run + " closed");
      }
    };
  }

  private void deliver(String run, Event event) {
    demultiplexer.accept(new RunEvent(run, opening, Duration.ofHours(2), event));
  }

  @Test
  void eachRunHasItsOwnSinksAndAResumeAfterAnEndingOpensNewOnes() {
    deliver("a", opening);
    deliver("b", opening);
    deliver("a", ending);
    deliver("b", step);
    deliver("a", step);

    assertThat(calls)
        .containsExactly(
            "a RunStarted",
            "b RunStarted",
            "a RunFinished",
            "a closed",
            "b IterationCompleted",
            "a RunStarted",
            "a IterationCompleted");
  }

  @Test
  void aRunThatGoesOnAfterItsEndingDoesNotTakeItsCountersBackToZero() {
    var registry = new SimpleMeterRegistry();
    var watch = new RunDemultiplexer(run -> List.of(new MetricsSink(registry)), clock::get);
    List<Event> events = search.iterations(8).events().collectList().block();
    Event last = events.get(events.size() - 2);

    for (Event event : List.of(opening, ending, new SchoolRestarted(8, last.evaluations(), 1))) {
      watch.accept(new RunEvent("a", opening, Duration.ZERO, event));
    }
    assertThat(registry.find("fss.iterations").meters()).isEmpty();
    watch.accept(new RunEvent("a", opening, Duration.ZERO, last));

    assertThat(registry.get("fss.iterations").functionCounter().count()).isEqualTo(8);
    assertThat(registry.get("fss.running").gauge().value()).isOne();
  }

  @Test
  void aKilledRunThatGoesOnWithMoreTimeGetsAClockForThat() {
    for (int hours : List.of(4, 8)) {
      RunStarted timed = opening.withLimits(Limits.NONE.withTime(Duration.ofHours(hours)));

      demultiplexer.accept(
          new RunEvent("a", timed, Duration.ofHours(2), new SchoolRestarted(1, 1, 1)));

      assertThat(status.progress()).isCloseTo(2.0 / hours, within(0.01));
    }
  }

  @Test
  void sinksSeeTheRunsOwnClockHoweverLateTheyJoin() {
    Search longer = search.iterations(8);
    deliver("a", longer.events().ofType(IterationCompleted.class).elementAt(2).block());

    assertThat(status.progress()).isEqualTo(0.25);
    assertThat(status.timeLeft().orElseThrow().toHours()).isEqualTo(6);

    deliver("a", longer.events().blockLast());

    assertThat(status.elapsed().toHours()).isEqualTo(2);
    assertThat(status.timeLeft()).contains(Duration.ZERO);
  }

  @Test
  void onlyARunThatFallsSilentIsClosed() {
    deliver("lively", opening);
    deliver("killed", opening);
    clock.addAndGet(RunDemultiplexer.IDLE_TIMEOUT.toNanos() - 1);
    deliver("lively", step);
    calls.clear();

    clock.incrementAndGet();
    demultiplexer.closeIdleRuns();

    assertThat(calls).containsExactly("killed closed");
  }

  @Test
  void oneRunTooManyClosesTheOneThatIsSilentLongest() {
    for (int run = 0; run <= RunDemultiplexer.MOST_RUNS; run++) {
      deliver("r" + run, opening);
    }

    assertThat(calls).filteredOn(call -> call.endsWith("closed")).containsExactly("r0 closed");
  }
}

package io.fishschool.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.algorithm.State;
import io.fishschool.event.Event;
import io.fishschool.event.IterationCompleted;
import io.fishschool.testing.Problems;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class RunStatusTest {
  private final Search search =
      Search.of(Problems.bowl()).algorithm("wrfss").seed(1).iterations(60);

  private static String idOf(Search search) {
    try (Run run = search.start()) {
      return run.status().id();
    }
  }

  @Test
  void twoRunsOfOneSearchHaveDifferentIdsUnlessOneIsGiven() {
    assertThat(idOf(search)).matches("[0-9a-f]{16}").isNotEqualTo(idOf(search));
    assertThat(idOf(search.id("kept"))).isEqualTo("kept");
  }

  @Test
  void aCheckpointWaitsUntilASlowSinkHasFlushedItsIteration() {
    var slow = new BufferingSink();
    var stateSink = new CheckpointLagSink(() -> slow.written);

    search.sink(stateSink).sink(slow).solve();

    assertThat(stateSink.leads).hasSize(4).allSatisfy(lead -> assertThat(lead).isNotPositive());
  }

  @Test
  void aCheckpointDoesNotWaitForASinkThatFailed() {
    var stateSink = new CheckpointLagSink(() -> 0);
    var warnings = new ArrayList<String>();
    Sink broken =
        event -> {
          throw new IllegalStateException("broken");
        };

    search.sink(stateSink).sink(broken).warnings(warnings::add).solve();

    assertThat(stateSink.leads).containsExactly(0L, 20L, 40L, 60L);
    assertThat(warnings).singleElement().asString().contains("broken");
  }

  private static final class BufferingSink implements Sink {
    private long buffered = -1;
    private volatile long written = -1;

    @Override
    public void accept(Event event) throws InterruptedException {
      if (event instanceof IterationCompleted) {
        Thread.sleep(2);
        buffered = event.iteration();
      }
    }

    @Override
    public void flush() {
      written = buffered;
    }
  }

  /** Notes, at every twentieth state, how far a checkpoint would be ahead of what is written. */
  private static final class CheckpointLagSink implements StateSink {
    private final List<Long> leads = new ArrayList<>();
    private final LongSupplier written;
    private RunStatus run;

    CheckpointLagSink(LongSupplier written) {
      this.written = written;
    }

    @Override
    public void open(RunStatus status) {
      run = status;
    }

    @Override
    public void accept(Event event) {}

    @Override
    public void reached(State state) {
      if (state.iteration() % 20 == 0) {
        run.awaitFlushed(state.iteration());
        leads.add(state.iteration() - written.getAsLong());
      }
    }
  }
}

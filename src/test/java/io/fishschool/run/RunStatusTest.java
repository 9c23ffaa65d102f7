package io.fishschool.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.event.Event;
import io.fishschool.event.IterationCompleted;
import io.fishschool.store.Folders;
import io.fishschool.store.RunFolder;
import io.fishschool.testing.Problems;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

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
  void aCheckpointWaitsUntilASlowSinkHasFlushedItsIteration(@TempDir Path path) {
    var slow = new BufferingSink();
    var leads = new ArrayList<Long>();
    Search kept = everyIteration(path).record(search).sink(slow);

    kept.observe(state -> leads.add(checkpointed(path) - slow.written)).solve();

    assertThat(leads).hasSize(61).allMatch(lead -> lead <= 0);
    assertThat(checkpointed(path)).isEqualTo(60);
  }

  @Test
  void aCheckpointDoesNotWaitForASinkThatFailed(@TempDir Path path) {
    var warnings = new ArrayList<String>();
    Sink broken =
        event -> {
          throw new IllegalStateException("broken");
        };

    everyIteration(path).record(search).sink(broken).warnings(warnings::add).solve();

    assertThat(checkpointed(path)).isEqualTo(60);
    assertThat(warnings).singleElement().asString().contains("broken");
  }

  private static RunFolder everyIteration(Path path) {
    return RunFolder.at(path).checkpointEvery(Duration.ofNanos(1));
  }

  private static long checkpointed(Path path) {
    try {
      return Folders.checkpoint(path).at("/state/iteration").asLong();
    } catch (IOException noneYet) {
      return -1;
    }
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
}

package io.fishschool.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.event.Event;
import io.fishschool.event.Result;
import io.fishschool.event.RunFinished;
import io.fishschool.run.Sink;
import io.fishschool.testing.SinkContract;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import org.junit.jupiter.api.io.TempDir;

class FolderSinkTest extends SinkContract {
  @TempDir Path folder;

  @Override
  protected Sink newSink() {
    var layout = new Layout(folder);
    return new FolderSink(
        layout,
        Recovery.none(layout),
        null,
        run ->
            new RunManifest(
                "id", run, ProblemDefinition.NONE, false, Duration.ofMillis(1), StoredCalls.USUAL));
  }

  @Override
  protected void assertShows(Result result) {
    var events = new ArrayList<Event>();
    RunFolder.at(folder).replay(events::add);
    assertThat(events).endsWith(new RunFinished(result));
  }
}

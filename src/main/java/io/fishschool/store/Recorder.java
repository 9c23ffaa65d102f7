package io.fishschool.store;

import io.fishschool.algorithm.State;
import io.fishschool.event.Event;
import io.fishschool.event.RunFinished;
import io.fishschool.json.Thinning;
import io.fishschool.store.checkpoint.Checkpoint;
import io.fishschool.store.file.Disk;
import io.fishschool.store.file.LogWriter;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/**
 * Writes a locked folder's log and checkpoints. The order of its writes is what makes a crash
 * harmless: the log is on the disk before the checkpoint that points into it, and a resume cuts the
 * log back to that point and writes the rest again.
 */
final class Recorder implements Closeable {
  private final Layout layout;
  private final RunManifest manifest;
  private final LogWriter log;
  private final Thinning thinning;
  private boolean newestIsWhole;

  Recorder(Layout layout, RunManifest manifest, Recovery from) throws IOException {
    this.layout = layout;
    this.manifest = manifest;
    Checkpoint kept = from.keepsLog() ? from.checkpoint() : null;
    this.log = new LogWriter(layout.log(), kept == null ? LogWriter.Mark.START : kept.log());
    this.thinning = kept == null ? new Thinning() : new Thinning(kept.loggedLeaders(), kept.held());
    this.newestIsWhole = from.newest();
  }

  void log(Event event) throws IOException {
    for (Event kept : manifest.fullLog() ? List.of(event) : thinning.accept(event)) {
      log.write(kept);
    }
  }

  void flush() throws IOException {
    log.flush();
  }

  /** Stores the state that the logged events lead to. */
  void checkpoint(State state, Duration elapsed) throws IOException {
    var checkpoint =
        new Checkpoint(
            manifest.id(), state, elapsed, log.mark(), thinning.loggedLeaders(), thinning.held());
    var temp = Disk.writeTemp(layout.checkpoint(), checkpoint.encode());
    if (newestIsWhole) {
      Disk.move(layout.checkpoint(), layout.previousCheckpoint());
    }
    Disk.move(temp, layout.checkpoint());
    newestIsWhole = true;
  }

  /** Ends the log. */
  void finish(RunFinished finished) throws IOException {
    log(finished);
    log.mark();
  }

  @Override
  public void close() throws IOException {
    log.close();
  }
}

package io.fishschool.store;

import static java.util.Objects.requireNonNull;

import io.fishschool.algorithm.State;
import io.fishschool.event.Event;
import io.fishschool.event.RunFinished;
import io.fishschool.event.RunStarted;
import io.fishschool.run.RunStatus;
import io.fishschool.run.StateSink;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one run in a folder, and holds the folder's lock meanwhile. It writes nothing before the
 * first event, so a run that another sink refuses leaves the folder as it was.
 */
final class FolderSink implements StateSink {
  private final Layout layout;
  private final Recovery from;
  private final Function<RunStarted, Manifest> manifest;

  // Events wait here for their state. Those of an iteration that is cut short never get one, and
  // must stay out of the last checkpoint.
  private final List<Event> pending = new ArrayList<>();

  private @Nullable FolderLock lock;
  private @Nullable RunStatus status;
  private @Nullable Recorder recorder;
  private @Nullable State unsaved;
  private boolean retelling;
  private long interval;
  private long savedAt;

  FolderSink(Layout layout, Recovery from, Function<RunStarted, Manifest> manifest) {
    this.layout = layout;
    this.from = from;
    this.manifest = manifest;
    this.retelling = from.keepsLog();
  }

  @Override
  public String name() {
    return "folder";
  }

  @Override
  public void open(RunStatus run) {
    FolderLock taken = FolderLock.take(layout.folder());
    if (!layout.stamp().equals(from.stamp())) {
      taken.close();
      throw Disk.refusal(
          layout.folder(), "a run has written to the folder since this search was set up.");
    }
    lock = taken;
    status = run;
  }

  @Override
  public void accept(Event event) throws IOException {
    if (event instanceof RunStarted started) {
      begin(started);
    } else if (event instanceof RunFinished finished) {
      save();
      logPending();
      recorder().finish(finished);
    } else {
      pending.add(event);
    }
  }

  private void begin(RunStarted started) throws IOException {
    Manifest settings = manifest.apply(started);
    if (!layout.holdsRun()) {
      settings.write(layout);
    }
    recorder = new Recorder(layout, settings, from);
    if (!retelling) {
      recorder.log(started);
    }
    interval = settings.checkpointEvery().toNanos();
    // The checkpoints of a lost log do not fit the new one, so another is due at once.
    boolean overdue = from.checkpoint() != null && !from.keepsLog();
    savedAt = System.nanoTime() - (overdue ? interval : 0);
  }

  @Override
  public void reached(State state) throws IOException {
    if (retelling) {
      retelling = false;
      pending.clear();
      return;
    }
    logPending();
    unsaved = state;
    if (System.nanoTime() - savedAt >= interval) {
      save();
    }
  }

  private void logPending() throws IOException {
    for (Event event : pending) {
      recorder().log(event);
    }
    pending.clear();
  }

  private void save() throws IOException {
    if (unsaved != null) {
      RunStatus run = requireNonNull(status);
      run.awaitFlushed(unsaved.iteration(), this);
      recorder().checkpoint(unsaved, run.elapsed());
      unsaved = null;
      savedAt = System.nanoTime();
    }
  }

  @Override
  public void flush() throws IOException {
    if (recorder != null) {
      recorder.flush();
    }
  }

  @Override
  public void close() throws IOException {
    try (FolderLock held = lock) {
      if (recorder != null) {
        recorder.close();
      }
    }
  }

  private Recorder recorder() {
    return requireNonNull(recorder, "A run begins with RunStarted.");
  }
}

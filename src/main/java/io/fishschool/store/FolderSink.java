package io.fishschool.store;

import static java.util.Objects.requireNonNull;

import io.fishschool.algorithm.State;
import io.fishschool.event.Event;
import io.fishschool.event.RunFinished;
import io.fishschool.event.RunStarted;
import io.fishschool.event.StopReason;
import io.fishschool.json.ResultJson;
import io.fishschool.run.RunStatus;
import io.fishschool.run.StateSink;
import io.fishschool.run.evaluation.CallLog;
import io.fishschool.run.evaluation.EarlierPlan;
import io.fishschool.store.file.Disk;
import io.fishschool.store.file.FolderLock;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one run in a folder, and holds the folder's lock meanwhile. The settings are written as it
 * opens, so a run that cannot be kept does not start. If another sink then refuses the run, they
 * are taken back.
 */
final class FolderSink implements StateSink {
  private final Layout layout;
  private final Recovery from;
  private final Function<RunStarted, RunManifest> manifest;

  // Events wait here for their state. Those of an iteration that is cut short never get one, and
  // must stay out of the last checkpoint.
  private final List<Event> pending = new ArrayList<>();

  private @Nullable RunManifest raised;
  private @Nullable FolderLock lock;
  private @Nullable CallFiles calls;
  private @Nullable RunStatus status;
  private @Nullable RunManifest settings;
  private @Nullable Recorder recorder;
  private @Nullable State unsaved;
  private boolean fresh;
  private boolean repeatingCheckpoint;
  private long interval;
  private long savedAt;

  /** {@code raised} replaces the folder's manifest, if the run goes on under higher limits. */
  FolderSink(
      Layout layout,
      Recovery from,
      @Nullable RunManifest raised,
      Function<RunStarted, RunManifest> manifest) {
    this.layout = layout;
    this.from = from;
    this.raised = raised;
    this.manifest = manifest;
    this.repeatingCheckpoint = from.keepsLog();
  }

  @Override
  public String name() {
    return "folder";
  }

  @Override
  public void open(RunStatus run) throws IOException {
    status = run;
    RunStarted opening = run.opening();
    CallLog log = run.callLog();
    if (opening != null && log != null) {
      RunManifest kept = claim(opening, log);
      try {
        keepCalls(kept, opening, log, run);
      } catch (IOException | RuntimeException e) {
        close();
        throw e;
      }
    }
  }

  private void keepCalls(RunManifest kept, RunStarted started, CallLog log, RunStatus run)
      throws IOException {
    kept.calls().requireKeptBy(log, layout);
    if (!log.costly()) {
      return;
    }
    calls = CallFiles.open(layout, log, run::warn);
    StoredCalls resumed = kept.calls().resumed(log, kept.run().limits(), started);
    if (!resumed.equals(kept.calls())) {
      raised = RunManifest.read(layout).withLimits(layout, started.limits()).with(resumed);
    }
    EarlierPlan earlier = resumed.earlier();
    if (earlier != null) {
      log.continueAs(earlier);
    }
  }

  private RunManifest claim(RunStarted started, @Nullable CallLog log) throws IOException {
    RunManifest wanted = manifest.apply(started);
    // Encoded first, so that the folder is without its manifest for as short a time as can be.
    byte[] encoded = wanted.encode();
    FolderLock taken = FolderLock.take(layout.folder());
    try {
      if (!layout.stamp().equals(from.stamp())) {
        throw Disk.refusal(
            layout.folder(), "a run has written to the folder since this search was set up.");
      }
      fresh = !layout.holdsRun();
      if (fresh) {
        StoredCalls stored = log == null ? StoredCalls.USUAL : StoredCalls.begin(layout, log);
        if (!stored.equals(wanted.calls())) {
          wanted = wanted.with(stored);
          encoded = wanted.encode();
        }
        wanted.write(layout, encoded);
      }
    } catch (IOException | RuntimeException e) {
      taken.close();
      throw e;
    }
    lock = taken;
    settings = wanted;
    return wanted;
  }

  @Override
  public void accept(Event event) throws IOException {
    if (event instanceof RunStarted started) {
      begin(started);
    } else if (event instanceof RunFinished finished) {
      save();
      logPending();
      end(finished);
    } else {
      pending.add(event);
    }
  }

  private void begin(RunStarted started) throws IOException {
    RunManifest kept = settings == null ? claim(started, null) : settings;
    if (raised != null) {
      reopen(raised);
    }
    recorder = new Recorder(layout, kept, from);
    if (!repeatingCheckpoint) {
      recorder.log(started);
    }
    interval = kept.checkpointEvery().toNanos();
    // The checkpoints of a lost log do not fit the new one, so another is due at once.
    boolean overdue = from.checkpoint() != null && !from.keepsLog();
    savedAt = System.nanoTime() - (overdue ? interval : 0);
  }

  /**
   * This waits for the first event, so that a sink which refuses the run leaves the folder as it
   * was. The result is moved first: a crash then leaves an unfinished run with the old limits, and
   * never a result that passes for that of the new ones.
   */
  private void reopen(RunManifest higher) throws IOException {
    if (Files.exists(layout.result())) {
      Disk.move(layout.result(), layout.previousResult());
    }
    Disk.write(layout.manifest(), higher.encode());
  }

  /** Only a run that has reached a limit gets a result: the others can go on. */
  private void end(RunFinished finished) throws IOException {
    recorder().finish(finished);
    StopReason reason = finished.result().stopReason();
    if (reason != StopReason.REQUESTED && reason != StopReason.FAILED) {
      // A plain resume leaves a run with a result alone, so the other sinks must have had its end.
      if (requireNonNull(status).awaitFlushed(Long.MAX_VALUE)) {
        Disk.write(layout.result(), Disk.line(out -> ResultJson.write(out, finished.result())));
      }
    }
  }

  @Override
  public void reached(State state) throws IOException {
    if (repeatingCheckpoint) {
      repeatingCheckpoint = false;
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
      if (run.awaitFlushed(unsaved.iteration())) {
        if (calls != null) {
          calls.sync();
        }
        recorder().checkpoint(unsaved, run.elapsed());
      }
      unsaved = null;
      savedAt = System.nanoTime();
    }
  }

  @Override
  public void flush() throws IOException {
    if (recorder != null) {
      recorder.flush();
    }
    if (calls != null) {
      calls.flush();
    }
  }

  @Override
  public void close() throws IOException {
    try (FolderLock held = lock) {
      try (CallFiles journal = calls) {
        if (recorder != null) {
          recorder.close();
        }
      }
      if (recorder == null && fresh && settings != null) {
        settings.delete(layout);
      }
    }
  }

  private Recorder recorder() {
    return requireNonNull(recorder, "A run begins with RunStarted.");
  }
}

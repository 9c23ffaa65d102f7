package io.fishschool.web.state;

import io.fishschool.event.ActiveConstraints;
import io.fishschool.event.BestFishUpdated;
import io.fishschool.event.Event;
import io.fishschool.event.IterationCompleted;
import io.fishschool.event.LeaderLinksChanged;
import io.fishschool.event.RunFinished;
import io.fishschool.event.RunStarted;
import io.fishschool.run.RunStatus;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What the server remembers of one run, in a size that does not grow with it. The sink only adds
 * events here; all work for viewers starts from a {@link RunSnapshot}, and is not done without
 * them.
 */
public final class RunRecord {
  /** Kept by type, so that a flickering phase cannot crowd out a rare restart. */
  static final int EVENTS_PER_TYPE = 6;

  /**
   * What never changes about a run.
   *
   * @param id not a count, or a page left open would take a later process's run for its own
   */
  public record RunHeader(
      String id,
      @Nullable String label,
      RunStarted started,
      @Nullable RunStatus status,
      @Nullable Landscape landscape,
      BindingCache binding) {
    public static RunHeader of(
        @Nullable String label,
        RunStarted started,
        @Nullable RunStatus status,
        @Nullable Landscape landscape,
        ActiveConstraints active) {
      return new RunHeader(
          UUID.randomUUID().toString().substring(0, 8),
          label,
          started,
          status,
          landscape,
          new BindingCache(active));
    }
  }

  /** An event, and its number among all that the record received. */
  public record NumberedEvent(long serial, Event event) {}

  private final RunHeader header;
  private final History history = new History();
  private final Map<Class<?>, ArrayDeque<NumberedEvent>> notableEvents = new HashMap<>();
  private long serial;
  private long lastEventAt = System.nanoTime();
  private @Nullable NumberedEvent firstFeasible;
  private @Nullable NumberedEvent best;
  private @Nullable IterationCompleted latest;
  private @Nullable RunFinished finished;
  private boolean over;
  private @Nullable RunSnapshot snapshot;

  public RunRecord(RunHeader header) {
    this.header = header;
  }

  public RunHeader header() {
    return header;
  }

  public synchronized void add(Event event) {
    if (event instanceof LeaderLinksChanged) {
      // Each frame has the school's links whole.
      return;
    }
    serial++;
    snapshot = null;
    if (event instanceof IterationCompleted completed) {
      history.add(completed);
      latest = completed;
      lastEventAt = System.nanoTime();
    } else if (event instanceof BestFishUpdated updated) {
      if (firstFeasible == null && updated.best().feasible()) {
        firstFeasible = new NumberedEvent(serial, event);
        best = null;
      } else {
        best = new NumberedEvent(serial, event);
      }
    } else if (event instanceof RunFinished last) {
      finished = last;
      over = true;
    } else {
      ArrayDeque<NumberedEvent> alike =
          notableEvents.computeIfAbsent(event.getClass(), type -> new ArrayDeque<>());
      alike.add(new NumberedEvent(serial, event));
      if (alike.size() > EVENTS_PER_TYPE) {
        alike.remove();
      }
    }
  }

  /** No more events will come, whether or not the run finished: a replay may break off. */
  synchronized void end() {
    if (!over) {
      over = true;
      snapshot = null;
    }
  }

  public synchronized boolean over() {
    return over;
  }

  /** When the last iteration was received, by {@link System#nanoTime}. */
  synchronized long lastEventAt() {
    return lastEventAt;
  }

  /** The very same object until something is added. */
  public synchronized RunSnapshot snapshot() {
    if (snapshot == null) {
      snapshot =
          new RunSnapshot(
              header,
              serial,
              notableEvents(),
              firstFeasible,
              history.samples(),
              latest,
              finished,
              over);
    }
    return snapshot;
  }

  private List<NumberedEvent> notableEvents() {
    var all = new ArrayList<NumberedEvent>();
    notableEvents.values().forEach(all::addAll);
    if (firstFeasible != null) {
      all.add(firstFeasible);
    }
    if (best != null) {
      all.add(best);
    }
    all.sort(Comparator.comparingLong(NumberedEvent::serial));
    return all;
  }
}

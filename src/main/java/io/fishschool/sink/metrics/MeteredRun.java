package io.fishschool.sink.metrics;

import io.fishschool.event.IterationCompleted;
import io.fishschool.event.RunStarted;
import io.fishschool.event.StopReason;
import io.fishschool.run.RunStatus;
import io.micrometer.core.instrument.MeterRegistry;
import org.jspecify.annotations.Nullable;

/** One run in {@link MeteredRuns}: its snapshot, and its meters while it is shown. */
final class MeteredRun {
  private final RunStarted started;
  private final @Nullable RunStatus status;
  private volatile MetricsSnapshot snapshot;
  private final SchoolMeters.LayoutCache layout = new SchoolMeters.LayoutCache();
  private @Nullable Meters meters;
  private @Nullable OptimaMeters optima;
  private String label;
  private int fishShown;
  private boolean countersShown;

  MeteredRun(RunStarted started, @Nullable RunStatus status, long now) {
    this.started = started;
    this.status = status;
    this.snapshot = MetricsSnapshot.of(started, now);
    this.label =
        Labels.of(started.problem().name())
            + " "
            + Labels.of(started.algorithm())
            + " seed "
            + started.seed();
  }

  /** The value of its {@code run} tag. */
  String label() {
    return label;
  }

  MetricsSnapshot snapshot() {
    return snapshot;
  }

  boolean ended() {
    return snapshot.ending() != null;
  }

  /** The nanoseconds since it ended; -1 while it goes on. */
  long endedFor(long now) {
    MetricsSnapshot.Ending ending = snapshot.ending();
    return ending == null ? -1 : now - ending.at();
  }

  void show(MeterRegistry registry, String uniqueLabel) {
    label = uniqueLabel;
    Meters group = new Meters(registry).tag("run", label);
    meters = group;
    new RunMeters(group, this::snapshot).register(started, status, registry.config().clock());
    new SchoolMeters(group, this::snapshot).register();
    optima = new OptimaMeters(group, this::snapshot, started.problem());
    update(snapshot);
  }

  void update(MetricsSnapshot next) {
    snapshot = next;
    if (optima != null) {
      optima.update();
    }
    if (meters != null) {
      IterationCompleted last = next.last();
      int fish = last == null ? 0 : Math.min(SchoolMeters.MOST_FISH, last.school().size());
      for (; fishShown < fish; fishShown++) {
        new SchoolMeters(meters, this::snapshot).registerFish(fishShown, started.problem(), layout);
      }
      MetricsSnapshot.Ending ending = next.ending();
      boolean resumed = started.iteration() > 0 || started.evaluations() > 0;
      // A resume's totals come with its first iteration, and a jump from 0 to them is a burst.
      if (!countersShown && (!resumed || last != null || ending != null)) {
        countersShown = true;
        new RunMeters(meters, this::snapshot).registerCounters(resumed);
      }
      if (ending != null) {
        StopReason reason = ending.reason();
        meters
            .tag("reason", reason == null ? "unknown" : reason.id())
            .gauge("fss.stop.reason", "1, from the end of the run on", () -> 1);
      }
    }
  }

  void remove() {
    if (meters != null) {
      meters.remove();
    }
  }
}

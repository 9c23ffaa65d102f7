package io.fishschool.sink.metrics;

import io.micrometer.core.instrument.MeterRegistry;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Supplier;

/** The runs that one registry shows: how many, under which labels, and for how long. */
final class Board {
  static final int MOST_RUNS = 16;
  static final Duration RETENTION = Duration.ofMinutes(5);

  // A board refers to its registry, so only the registry's own gauge may hold it strongly.
  private static final Map<MeterRegistry, WeakReference<Board>> BOARDS = new WeakHashMap<>();

  private final MeterRegistry registry;
  private final List<Exhibit> shown = new ArrayList<>();
  private final Collection<Exhibit> waiting = new LinkedHashSet<>();
  private volatile int omitted;

  private Board(MeterRegistry registry) {
    this.registry = registry;
  }

  /** The one board that all sinks of this registry share. */
  static Board of(MeterRegistry registry) {
    synchronized (BOARDS) {
      WeakReference<Board> known = BOARDS.get(registry);
      Board board = known == null ? null : known.get();
      if (board == null) {
        board = new Board(registry);
        board.register();
        BOARDS.put(registry, new WeakReference<>(board));
      }
      return board;
    }
  }

  private void register() {
    new Meters(registry)
        .gauge("fss.omitted.runs", "Runs under way that the cap on runs leaves out", () -> omitted);
  }

  long now() {
    return registry.config().clock().monotonicTime();
  }

  /** Shows a new run, in the place of an ended one if need be. With no place, it waits for one. */
  synchronized void add(Exhibit run) {
    shown.stream()
        .filter(other -> other.ended() && other.label().equals(run.label()))
        .findAny()
        .or(() -> shown.size() < MOST_RUNS ? Optional.empty() : firstEnded())
        .ifPresent(this::remove);
    if (shown.size() < MOST_RUNS) {
      show(run);
    } else {
      waiting.add(run);
    }
    tidy();
  }

  synchronized void update(Exhibit run, Snapshot next) {
    run.update(next);
    if (run.ended()) {
      waiting.remove(run);
    }
    tidy();
  }

  /** Reads the registry while no snapshot changes. Sinks wait meanwhile, and searches do not. */
  synchronized <T> T whileStill(Supplier<T> reading) {
    tidy();
    return reading.get();
  }

  /** The only run never expires, so that a process that lingers still has its result to show. */
  private void tidy() {
    while (shown.size() > 1) {
      Exhibit oldest = firstEnded().orElse(null);
      if (oldest == null || oldest.endedFor(now()) < RETENTION.toNanos()) {
        break;
      }
      remove(oldest);
    }
    while (shown.size() < MOST_RUNS && !waiting.isEmpty()) {
      Exhibit next = waiting.iterator().next();
      waiting.remove(next);
      show(next);
    }
    omitted = waiting.size();
  }

  private Optional<Exhibit> firstEnded() {
    long now = now();
    return shown.stream()
        .filter(Exhibit::ended)
        .max(Comparator.comparingLong(run -> run.endedFor(now)));
  }

  private void show(Exhibit run) {
    String label = Labels.unique(run.label(), shown.stream().map(Exhibit::label).toList());
    shown.add(run);
    run.show(registry, label);
  }

  private void remove(Exhibit run) {
    shown.remove(run);
    run.remove();
  }
}

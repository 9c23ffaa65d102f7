package io.fishschool.sink.kafka;

import static java.util.Objects.requireNonNull;

import io.fishschool.event.Event;
import io.fishschool.event.RunFinished;
import io.fishschool.event.RunStarted;
import io.fishschool.stream.Envelope;
import io.fishschool.stream.operator.Gaps;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import reactor.core.publisher.Flux;
import reactor.core.publisher.GroupedFlux;

/**
 * Splits one subscriber's envelopes from a topic into a stream for each run, and for each resume.
 */
final class RunSplitter {
  /** A killed run sends no ending. One that was only slow gets a new stream with its next event. */
  static final Duration IDLE_TIMEOUT = Duration.ofMinutes(30);

  /** A run from its opening or resume to its next ending. */
  private static final class Stretch {
    final String run;
    final Gaps gaps = new Gaps();

    Stretch(String run) {
      this.run = run;
    }
  }

  private record PlacedEnvelope(Stretch stretch, Envelope envelope) {}

  private final Map<String, Stretch> open = new ConcurrentHashMap<>();

  private RunSplitter() {}

  static Flux<Flux<Envelope>> split(Flux<Envelope> all) {
    return Flux.defer(
        () -> {
          var splitter = new RunSplitter();
          return all.map(splitter::place)
              .groupBy(PlacedEnvelope::stretch, PlacedEnvelope::envelope)
              .map(splitter::stream);
        });
  }

  private PlacedEnvelope place(Envelope envelope) {
    Stretch stretch = open.computeIfAbsent(envelope.run(), Stretch::new);
    if (envelope.event() instanceof RunFinished) {
      open.remove(envelope.run());
    }
    return new PlacedEnvelope(stretch, envelope);
  }

  private Flux<Envelope> stream(GroupedFlux<Stretch, Envelope> group) {
    Stretch stretch = group.key();
    return group
        .takeUntil(envelope -> envelope.event() instanceof RunFinished)
        .timeout(IDLE_TIMEOUT, Flux.empty())
        .doFinally(signal -> open.remove(stretch.run, stretch))
        .switchOnFirst(
            (first, rest) -> first.hasValue() ? opened(requireNonNull(first.get()), rest) : rest)
        .map(stretch.gaps::mark);
  }

  /** An opening at iteration 0 would take a resumed run's counters there and back. */
  private static Flux<Envelope> opened(Envelope first, Flux<Envelope> all) {
    Event event = first.event();
    if (event instanceof RunStarted) {
      return all;
    }
    RunStarted run = first.opening();
    var resumed =
        new RunStarted(
            event.iteration(),
            event.evaluations(),
            run.problem(),
            run.algorithm(),
            run.parameters(),
            run.seed(),
            run.limits());
    return all.startWith(
        new Envelope(first.run(), resumed, resumed, first.timing(), false, first.replayed()));
  }
}

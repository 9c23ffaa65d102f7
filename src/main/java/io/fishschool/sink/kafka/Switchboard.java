package io.fishschool.sink.kafka;

import io.fishschool.event.Event;
import io.fishschool.event.RunFinished;
import io.fishschool.event.RunStarted;
import io.fishschool.problem.Internal;
import io.fishschool.run.Sink;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongSupplier;
import reactor.core.Exceptions;

/**
 * Sorts a topic's events by run, and gives each run sinks of its own. There may be a thousand runs,
 * so the sinks get no threads, and must not block. Nor are they opened: a run's clock is not to be
 * had here. It is thread-safe.
 */
@Internal
public final class Switchboard {
  /** A killed run sends no ending. One that was only slow gets new sinks when it speaks again. */
  static final Duration SILENCE = Duration.ofMinutes(30);

  static final int MOST_RUNS = 1000;

  private record Line(List<Sink> sinks, long heardAt) {}

  /** The run that has been silent longest comes first. */
  private final Map<String, Line> lines = new LinkedHashMap<>();

  private final Function<String, List<Sink>> sinks;
  private final LongSupplier nanos;

  /** A switchboard that asks for fresh sinks by a run's id. */
  public Switchboard(Function<String, List<Sink>> sinks, LongSupplier nanos) {
    this.sinks = sinks;
    this.nanos = nanos;
  }

  /** Tells the event to its run's sinks. Whatever came before, their first is the opening. */
  public synchronized void accept(RunEvent news) {
    Line line = lines.remove(news.run());
    List<Sink> own = line == null ? sinks.apply(news.run()) : line.sinks();
    if (line == null && !(news.event() instanceof RunStarted)) {
      tell(own, news.opening());
    }
    tell(own, news.event());
    if (news.event() instanceof RunFinished) {
      each(own, Sink::close);
    } else {
      lines.put(news.run(), new Line(own, nanos.getAsLong()));
    }
    tidy();
  }

  /** Closes the sinks of runs that have been silent too long, or that are too many. */
  public synchronized void tidy() {
    for (Iterator<Line> oldest = lines.values().iterator(); oldest.hasNext(); ) {
      Line line = oldest.next();
      if (lines.size() <= MOST_RUNS && nanos.getAsLong() - line.heardAt() < SILENCE.toNanos()) {
        return;
      }
      oldest.remove();
      each(line.sinks(), Sink::close);
    }
  }

  private static void tell(List<Sink> sinks, Event event) {
    each(sinks, sink -> sink.accept(event));
  }

  private interface Call {
    void on(Sink sink) throws Exception;
  }

  private static void each(List<Sink> sinks, Call call) {
    for (Sink sink : sinks) {
      try {
        call.on(sink);
      } catch (Exception e) {
        throw Exceptions.propagate(e);
      }
    }
  }
}

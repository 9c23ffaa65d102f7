package io.fishschool.sink.kafka;

import io.fishschool.event.Limits;
import io.fishschool.event.RunFinished;
import io.fishschool.event.RunStarted;
import io.fishschool.problem.Internal;
import io.fishschool.run.RemoteClock;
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
 * so the sinks get no threads, and must not block. It is thread-safe.
 */
@Internal
public final class RunDemultiplexer {
  /** A killed run sends no ending. One that was only slow gets new sinks with its next event. */
  static final Duration IDLE_TIMEOUT = Duration.ofMinutes(30);

  static final int MOST_RUNS = 1000;

  /** One run's sinks and clock. */
  private static final class RunSinks {
    final List<Sink> sinks;
    final RemoteClock clock;
    final Limits limits;
    long lastEventAt;

    RunSinks(List<Sink> sinks, RunEvent first) {
      this.sinks = sinks;
      this.limits = first.opening().limits();
      this.clock = new RemoteClock(first.run(), first.opening());
      each(sink -> sink.open(clock.status()));
      if (!(first.event() instanceof RunStarted)) {
        each(sink -> sink.accept(resumedAt(first)));
      }
    }

    /** An opening at iteration 0 would take the run's counters there and back. */
    private static RunStarted resumedAt(RunEvent first) {
      RunStarted run = first.opening();
      return new RunStarted(
          first.event().iteration(),
          first.event().evaluations(),
          run.problem(),
          run.algorithm(),
          run.parameters(),
          run.seed(),
          run.limits());
    }

    void deliver(RunEvent runEvent) {
      clock.update(runEvent.event(), runEvent.elapsed());
      each(sink -> sink.accept(runEvent.event()));
    }

    void close() {
      clock.stop();
      each(Sink::close);
    }

    private void each(SinkCall call) {
      for (Sink sink : sinks) {
        try {
          call.on(sink);
        } catch (Exception e) {
          throw Exceptions.propagate(e);
        }
      }
    }
  }

  private interface SinkCall {
    void on(Sink sink) throws Exception;
  }

  /** The run that has been silent longest comes first. */
  private final Map<String, RunSinks> runs = new LinkedHashMap<>();

  private final Function<String, List<Sink>> sinks;
  private final LongSupplier nanos;

  /** Asks for fresh sinks by a run's id. */
  public RunDemultiplexer(Function<String, List<Sink>> sinks, LongSupplier nanos) {
    this.sinks = sinks;
    this.nanos = nanos;
  }

  /** Passes the event to its run's sinks. Whatever came before, their first is the opening. */
  public synchronized void accept(RunEvent runEvent) {
    RunSinks run = runs.remove(runEvent.run());
    if (run != null && !run.limits.equals(runEvent.opening().limits())) {
      // It was killed, and goes on with other limits.
      run.close();
      run = null;
    }
    if (run == null) {
      run = new RunSinks(sinks.apply(runEvent.run()), runEvent);
    }
    run.deliver(runEvent);
    if (runEvent.event() instanceof RunFinished) {
      run.close();
    } else {
      run.lastEventAt = nanos.getAsLong();
      runs.put(runEvent.run(), run);
    }
    closeIdleRuns();
  }

  /** Closes the sinks of runs that have been silent too long, or that are too many. */
  public synchronized void closeIdleRuns() {
    for (Iterator<RunSinks> oldest = runs.values().iterator(); oldest.hasNext(); ) {
      RunSinks run = oldest.next();
      if (runs.size() <= MOST_RUNS
          && nanos.getAsLong() - run.lastEventAt < IDLE_TIMEOUT.toNanos()) {
        return;
      }
      oldest.remove();
      run.close();
    }
  }
}

package io.fishschool.sink.metrics;

import io.fishschool.event.Event;
import io.fishschool.event.IterationCompleted;
import io.fishschool.event.RunFinished;
import io.fishschool.event.RunStarted;
import io.fishschool.run.RunStatus;
import io.fishschool.run.Sink;
import io.micrometer.core.instrument.MeterRegistry;
import org.jspecify.annotations.Nullable;

/**
 * Shows a run as {@code fss.*} meters in any Micrometer registry. It never holds the run up: it
 * keeps the newest iteration, and the meters read from that when the registry asks. Counters are
 * exact whatever was skipped.
 *
 * <p>Runs may share a registry, each with a sink of its own; the tag {@code run} tells them apart.
 * A registry shows at most 16 runs. A run's meters outlast it by five minutes, or less if a new run
 * needs its place, and those of the only run stay.
 */
public final class MetricsSink implements Sink {
  private final MeteredRuns runs;
  private @Nullable RunStatus status;
  private @Nullable MeteredRun run;

  /** A sink for one run at a time. The run's meters appear with its first event. */
  public MetricsSink(MeterRegistry registry) {
    this.runs = MeteredRuns.of(registry);
  }

  @Override
  public Policy policy() {
    return Policy.LATEST;
  }

  @Override
  public String name() {
    return "metrics";
  }

  @Override
  public void open(RunStatus run) {
    status = run;
  }

  @Override
  public void accept(Event event) {
    if (event instanceof RunStarted started) {
      breakOff();
      run = new MeteredRun(started, status, runs.now());
      runs.add(run);
    } else if (run != null && event instanceof IterationCompleted completed) {
      runs.update(run, run.snapshot().after(completed, runs.now()));
    } else if (run != null && event instanceof RunFinished finished) {
      runs.update(run, run.snapshot().after(finished.result(), runs.now()));
      run = null;
    }
  }

  @Override
  public void close() {
    breakOff();
    status = null;
  }

  /** Events that end without a result, as those of a killed run do, must not hold a place. */
  private void breakOff() {
    if (run != null) {
      runs.update(run, run.snapshot().brokenOff(runs.now()));
      run = null;
    }
  }
}

package io.fishschool.web.state;

import io.fishschool.event.ActiveConstraints;
import io.fishschool.event.Event;
import io.fishschool.event.RunStarted;
import io.fishschool.problem.Problem;
import io.fishschool.run.RunStatus;
import io.fishschool.run.Sink;
import org.jspecify.annotations.Nullable;

/** Adds a run's events to its {@link RunRecord} in the registry. */
public final class PageSink implements Sink {
  private final RunRegistry registry;
  private final @Nullable String label;
  private final @Nullable Problem backdrop;
  private final ActiveConstraints active;
  private @Nullable RunStatus status;
  private @Nullable RunRecord record;

  public PageSink(
      RunRegistry registry,
      @Nullable String label,
      @Nullable Problem backdrop,
      ActiveConstraints active) {
    this.registry = registry;
    this.label = label;
    this.backdrop = backdrop;
    this.active = active;
  }

  @Override
  public Policy policy() {
    return Policy.LATEST;
  }

  @Override
  public String name() {
    return "page";
  }

  @Override
  public void open(RunStatus run) {
    status = run;
  }

  @Override
  public void accept(Event event) {
    if (event instanceof RunStarted started) {
      close();
      Landscape landscape =
          backdrop != null
                  && backdrop.spec().dimension() == 2
                  && backdrop.spec().equals(started.problem())
              ? new Landscape(backdrop)
              : null;
      record = new RunRecord(RunRecord.RunHeader.of(label, started, status, landscape, active));
      registry.add(record);
    } else if (record != null) {
      record.add(event);
    }
  }

  @Override
  public void close() {
    if (record != null) {
      record.end();
    }
  }
}

package io.fishschool.web.state;

import io.fishschool.event.Event;
import io.fishschool.event.RunStarted;
import io.fishschool.problem.Problem;
import io.fishschool.run.RunStatus;
import io.fishschool.run.Sink;
import org.jspecify.annotations.Nullable;

/** Files a run's events as a {@link RunRecord} on the board. */
public final class PageSink implements Sink {
  private final RunRegistry board;
  private final @Nullable String label;
  private final @Nullable Problem backdrop;
  private @Nullable RunStatus status;
  private @Nullable RunRecord story;

  public PageSink(RunRegistry board, @Nullable String label, @Nullable Problem backdrop) {
    this.board = board;
    this.label = label;
    this.backdrop = backdrop;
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
      story = new RunRecord(RunRecord.Header.of(label, started, status, landscape));
      board.add(story);
    } else if (story != null) {
      story.add(event);
    }
  }

  @Override
  public void close() {
    if (story != null) {
      story.end();
    }
  }
}

package io.fishschool.run;

import io.fishschool.event.Event;
import io.fishschool.event.IterationCompleted;
import io.fishschool.event.RunFinished;
import io.fishschool.event.RunStarted;
import io.fishschool.problem.Internal;
import java.time.Duration;
import java.util.List;

/** Keeps the status of a run in another process, from what that reports. One thread updates it. */
@Internal
public final class RemoteClock {
  private final RunStatus status;
  private double progress;

  /** The clock of the run with this id and beginning. */
  public RemoteClock(String id, RunStarted opening) {
    status = new RunStatus(id, Duration.ZERO, () -> Double.NaN, Broadcast::log);
    status.begin(opening, null);
    // The reported time counts from the run's very start, so the progress must too.
    status.reach(Frame.NONE);
  }

  /** The run had taken this long when the event happened. The clock runs on from there. */
  public void update(Event event, Duration elapsed) {
    if (event instanceof IterationCompleted completed) {
      progress = completed.progress();
    }
    status.setClock(elapsed);
    boolean last = event instanceof RunFinished;
    status.reach(new Frame(null, List.of(), event.iteration(), progress, last));
  }

  /** Stops the clock of a run whose events have ceased, unless its ending has done so. */
  public void stop() {
    Frame newest = status.newest();
    if (!newest.last()) {
      status.reach(new Frame(null, List.of(), newest.iteration(), progress, true));
    }
  }

  /** What to open the run's sinks with. */
  public RunStatus status() {
    return status;
  }
}

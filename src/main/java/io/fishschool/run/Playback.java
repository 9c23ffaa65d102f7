package io.fishschool.run;

import io.fishschool.event.Event;
import io.fishschool.event.IterationCompleted;
import io.fishschool.event.RunFinished;
import io.fishschool.problem.Internal;
import io.fishschool.run.control.RunControl;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/**
 * Plays one run's recorded events to sinks, each on its own thread as in a live run. Nothing is
 * skipped, whatever a sink's policy: there is no search to hold up.
 */
@Internal
public final class Playback implements AutoCloseable {
  private static final int BUFFERED = 64;

  private final RunStatus status;
  private final RunControl control;
  private final Broadcast broadcast;
  private double progress;

  /** Opens the sinks. The pace is in {@link IterationCompleted} events a second; 0 is none. */
  public Playback(List<Sink> sinks, double pace, Consumer<String> warnings) {
    status = new RunStatus(null, Duration.ZERO, () -> Double.NaN, warnings);
    control = new RunControl(null, pace);
    broadcast =
        new Broadcast(
            sinks, sink -> new FrameBuffer.Lossless(BUFFERED), status, control::requested);
  }

  /**
   * Plays the next event, waiting for the pace and for full buffers. Call it from one thread.
   *
   * @return whether more are wanted: false after {@link RunFinished} or {@link #stop}
   */
  public boolean play(Event event) {
    if (status.newest().last() || control.requested()) {
      return false;
    }
    if (event instanceof IterationCompleted completed) {
      progress = completed.progress();
      control.awaitNextIteration();
    }
    boolean last = event instanceof RunFinished;
    broadcast.send(new Frame(null, List.of(event), event.iteration(), progress, last));
    return !last;
  }

  /** Asks, from any thread, that no more be played. */
  public void stop() {
    control.requestStop();
  }

  /** The playback's clock and the state of its sinks. */
  public RunStatus status() {
    return status;
  }

  /** Waits for the sinks to take what was played, and closes them. */
  @Override
  public void close() {
    broadcast.abort();
  }
}

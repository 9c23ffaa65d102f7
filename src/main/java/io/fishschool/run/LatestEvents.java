package io.fishschool.run;

import io.fishschool.event.Event;
import io.fishschool.run.control.PollingSubscription;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** What one subscriber of {@link Run#events} gets: the opening, then each net change. */
final class LatestEvents implements PollingSubscription.Source<Event> {
  private final RunStatus status;
  private final FrameBuffer frames;
  private final EventDeriver deriver = new EventDeriver();
  private final Queue<Event> pending = new ArrayDeque<>();
  private volatile Frame taken = Frame.NONE;

  LatestEvents(RunStatus status, Frame opening) {
    this.status = status;
    this.frames = new FrameBuffer.Latest(status, opening);
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // The very same frame means that the run has not moved.
  public boolean due() {
    return status.newest() != taken;
  }

  @Override
  public @Nullable Event poll() {
    Frame frame = pending.isEmpty() ? frames.poll() : null;
    if (frame != null) {
      taken = frame;
      pending.addAll(deriver.catchUp(frame));
      pending.addAll(frame.events());
    }
    return pending.poll();
  }

  @Override
  public boolean ended() {
    return taken.last() && pending.isEmpty();
  }
}

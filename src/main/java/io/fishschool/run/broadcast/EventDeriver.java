package io.fishschool.run.broadcast;

import io.fishschool.algorithm.State;
import io.fishschool.event.Event;
import io.fishschool.stream.Envelope;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns the frames that one subscriber gets into envelopes, remembering the last state that it saw.
 */
public final class EventDeriver {
  private @Nullable State previous;
  private long number;

  /** None for a frame that is no newer than the last. */
  public List<Envelope> envelopes(Frame frame) {
    if (frame.number() <= number) {
      return List.of();
    }
    State state = frame.state();
    Envelope newest = frame.clock().envelope();
    // A frame with several events has them from as many frames.
    boolean gap = frame.number() - Math.max(1, frame.events().size()) != number;
    gap |= state == null && newest.skipped();
    var envelopes = new ArrayList<Envelope>(4);
    for (Event event : state == null ? frame.events() : state.eventsSince(previous)) {
      envelopes.add(
          newest.next(event, frame.clock().timing()).skippedIf(gap && envelopes.isEmpty()));
    }
    previous = state == null ? previous : state;
    number = frame.number();
    return envelopes;
  }
}

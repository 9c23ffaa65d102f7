package io.fishschool.run;

import io.fishschool.algorithm.State;
import io.fishschool.event.Event;
import java.util.ArrayDeque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.SynchronousSink;

/** Turns the frames that one consumer gets into events, remembering the last state that it saw. */
final class EventDeriver {
  private @Nullable State previous;

  /**
   * The events of the frames, one for each request. A frame is taken only when an event is
   * requested.
   *
   * @param onEnd runs after the last event, and throws what the stream is to end with
   */
  static Flux<Event> events(Supplier<Frame> frames, Runnable onEnd) {
    var deriver = new EventDeriver();
    var pending = new ArrayDeque<Event>();
    return Flux.generate(
        () -> Frame.NONE,
        (Frame current, SynchronousSink<Event> sink) -> {
          Frame frame = current;
          while (pending.isEmpty() && !frame.last()) {
            frame = frames.get();
            pending.addAll(deriver.catchUp(frame));
            pending.addAll(frame.events());
          }
          if (!pending.isEmpty()) {
            sink.next(pending.remove());
          }
          if (pending.isEmpty() && frame.last()) {
            onEnd.run();
            sink.complete();
          }
          return frame;
        });
  }

  /** The events that lead to the frame's state; none if they were returned before. */
  List<Event> catchUp(Frame frame) {
    State state = frame.state();
    if (state == null || (previous != null && previous.iteration() == state.iteration())) {
      return List.of();
    }
    List<Event> events = state.eventsSince(previous);
    previous = state;
    return events;
  }
}

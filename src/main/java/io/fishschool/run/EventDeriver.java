package io.fishschool.run;

import io.fishschool.algorithm.State;
import io.fishschool.event.Event;
import java.util.ArrayDeque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.SynchronousSink;

/** Turns the frames that one consumer gets into events, remembering the last state it was told. */
final class EventDeriver {
  private @Nullable State told;

  /**
   * The events of the frames, one for each request. A frame is taken only when an event is owed.
   *
   * @param verdict runs after the last event, and throws what the stream is to end with
   */
  static Flux<Event> events(Supplier<Frame> frames, Runnable verdict) {
    var narrator = new EventDeriver();
    var owed = new ArrayDeque<Event>();
    return Flux.generate(
        () -> Frame.NONE,
        (Frame current, SynchronousSink<Event> sink) -> {
          Frame frame = current;
          while (owed.isEmpty() && !frame.last()) {
            frame = frames.get();
            owed.addAll(narrator.catchUp(frame));
            owed.addAll(frame.events());
          }
          if (!owed.isEmpty()) {
            sink.next(owed.remove());
          }
          if (owed.isEmpty() && frame.last()) {
            verdict.run();
            sink.complete();
          }
          return frame;
        });
  }

  /** The events that lead to the frame's state; none if that has been told. */
  List<Event> catchUp(Frame frame) {
    State state = frame.state();
    if (state == null || (told != null && told.iteration() == state.iteration())) {
      return List.of();
    }
    List<Event> events = state.eventsSince(told);
    told = state;
    return events;
  }
}

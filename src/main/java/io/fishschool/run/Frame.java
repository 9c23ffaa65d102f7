package io.fishschool.run;

import io.fishschool.algorithm.State;
import io.fishschool.event.Event;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.SynchronousSink;

/**
 * What the run hands to its consumers. Each works out a state's events for itself, which keeps that
 * work off the search thread.
 *
 * @param state the state that the run has reached, if it has one
 * @param events what follows that state's own events
 * @param iteration the run's iteration
 * @param progress the share of its limit used
 * @param last whether nothing follows
 */
record Frame(
    @Nullable State state, List<Event> events, long iteration, double progress, boolean last) {
  static final Frame NONE = new Frame(null, List.of(), 0, 0, false);
  static final Frame END = new Frame(null, List.of(), 0, 0, true);

  /** The source's frames up to the last, one for each request, on the thread that asks. */
  static Flux<Frame> stream(Supplier<Frame> source) {
    return Flux.generate(
        (SynchronousSink<Frame> sink) -> {
          Frame frame = source.get();
          sink.next(frame);
          if (frame.last()) {
            sink.complete();
          }
        });
  }

  static Frame of(State state) {
    return new Frame(state, List.of(), state.iteration(), state.parts().progress(), false);
  }
}

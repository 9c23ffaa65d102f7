package io.fishschool.run;

import io.fishschool.algorithm.State;
import io.fishschool.event.Event;
import java.util.List;
import org.jspecify.annotations.Nullable;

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

  static Frame of(State state) {
    return new Frame(state, List.of(), state.iteration(), state.parts().progress(), false);
  }
}

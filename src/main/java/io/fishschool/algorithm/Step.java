package io.fishschool.algorithm;

import io.fishschool.event.Event;
import java.util.List;

/**
 * The outcome of one step.
 *
 * @param state the state to take the next step from
 * @param events what happened, in order
 */
public record Step(State state, List<Event> events) {
  /** Copies the list. */
  public Step {
    events = List.copyOf(events);
  }
}

package io.fishschool.run;

import io.fishschool.algorithm.State;
import io.fishschool.problem.Internal;

/** A sink that also sees the states, in step with their events, so that it can store both. */
@Internal
public interface StateSink extends Sink {
  /**
   * Called after the events that lead to the state. A resumed run first sends the events of the
   * state that it goes on from: all up to the first call repeats what the earlier run had sent.
   */
  void reached(State state) throws Exception;
}

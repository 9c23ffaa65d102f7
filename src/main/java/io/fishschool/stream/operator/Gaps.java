package io.fishschool.stream.operator;

import io.fishschool.event.Event;
import io.fishschool.event.RunStarted;
import io.fishschool.stream.Envelope;

/** Finds the places where a record of one run lacks iterations, and marks them as skipped. */
public final class Gaps {
  private long completed = -1;
  private long previous = -1;

  /** Takes the run's next envelope. */
  public Envelope mark(Envelope envelope) {
    Event event = envelope.event();
    long iteration = event.iteration();
    boolean gap =
        event instanceof RunStarted
            ? event.evaluations() > 0
            : iteration > completed + 1 && iteration != previous;
    previous = iteration;
    if (event instanceof RunStarted || event.endsIteration()) {
      completed = event instanceof RunStarted ? iteration - 1 : iteration;
    }
    return envelope.skippedIf(gap);
  }
}

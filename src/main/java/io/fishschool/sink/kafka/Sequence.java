package io.fishschool.sink.kafka;

import io.fishschool.event.BestFishUpdated;
import io.fishschool.event.Event;
import io.fishschool.event.IterationCompleted;
import io.fishschool.event.LeaderLinksChanged;
import io.fishschool.event.LocalSearchFinished;
import io.fishschool.event.LocalSearchStarted;
import io.fishschool.event.PhaseChanged;
import io.fishschool.event.RunFinished;
import io.fishschool.event.RunStarted;
import io.fishschool.event.SchoolRestarted;
import io.fishschool.event.StopReason;
import java.util.List;

/**
 * Numbers one run's events: 100 times the iteration, plus the event's place in it. The numbers
 * rise, and an event that is sent again gets the same one with no counter to keep in a checkpoint.
 * What a resume retells of its first state is numbered no higher than that state's iteration was.
 */
final class Sequence {
  private static final int PER_ITERATION = 100;

  /** Places are ten apart, which leaves room for later types and for repeats of one. */
  private static final int PER_TYPE = 10;

  private static final List<Class<? extends Event>> ORDER =
      List.of(
          RunStarted.class,
          SchoolRestarted.class,
          PhaseChanged.class,
          LeaderLinksChanged.class,
          LocalSearchFinished.class,
          LocalSearchStarted.class,
          BestFishUpdated.class,
          IterationCompleted.class,
          RunFinished.class);

  private long last = -1;

  long next(Event event) {
    int place = canBeResumed(event) ? 0 : PER_TYPE * ORDER.indexOf(event.getClass());
    last = Math.max(last + 1, event.iteration() * PER_ITERATION + place);
    return last;
  }

  /** Such an ending takes the next free number, and so leaves the true ending's to the resume. */
  private static boolean canBeResumed(Event event) {
    return event instanceof RunFinished end
        && (end.result().stopReason() == StopReason.REQUESTED
            || end.result().stopReason() == StopReason.FAILED);
  }
}

package io.fishschool.event;

/**
 * Something that happened in a run. A run opens with {@link RunStarted}, closes each iteration with
 * {@link IterationCompleted} (iteration 0 is the first school) and ends with {@link RunFinished}.
 *
 * <p>Later releases may add types: ignore those you do not know.
 */
public sealed interface Event
    permits RunStarted,
        SchoolRestarted,
        PhaseChanged,
        LeaderLinksChanged,
        LocalSearchStarted,
        LocalSearchFinished,
        BestFishUpdated,
        OptimaChanged,
        IterationCompleted,
        RunFinished {
  /** The iteration that this event belongs to. */
  long iteration();

  /** How many points had been evaluated when that iteration ended. */
  long evaluations();
}

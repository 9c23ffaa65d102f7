package io.fishschool.web;

import io.fishschool.event.Controls;
import io.fishschool.event.IterationCompleted;
import io.fishschool.event.Phase;
import io.fishschool.event.RunStarted;
import io.fishschool.problem.Problem;
import io.fishschool.run.Playback;
import io.fishschool.run.Search;
import io.fishschool.run.Sink;
import io.fishschool.testing.Problems;
import java.util.List;
import org.junit.jupiter.api.Assertions;

/** Runs and events to show. */
public final class SampleRuns {
  public static final Search FENCED = search(Problems.fencedBowl());
  public static final RunStarted STARTED = FENCED.events().ofType(RunStarted.class).blockFirst();

  private static final IterationCompleted FIRST =
      FENCED.events().ofType(IterationCompleted.class).blockFirst();

  private SampleRuns() {}

  public static Search search(Problem problem) {
    return Search.of(problem).algorithm("wrfss-e").seed(5).iterations(60).threads(1);
  }

  /** The first school of {@link #FENCED}, as if at another time. */
  public static IterationCompleted iteration(long number, Phase phase) {
    return new IterationCompleted(
        number,
        30 * number,
        0,
        new Controls(phase, 0, 0, 0),
        FIRST.best(),
        FIRST.school(),
        FIRST.tally());
  }

  /** Plays every event to the sink, which a live run would not. */
  public static void replay(Search search, Sink sink) {
    try (var playback = new Playback(List.of(sink), 0, Assertions::fail)) {
      search.events().doOnNext(playback::play).blockLast();
    }
  }
}

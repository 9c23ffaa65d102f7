package io.fishschool.experiment;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How far an experiment has come. The counts include the runs from before a resume.
 *
 * @param runs all its runs
 * @param finished those that have ended, failed ones included
 * @param feasible those that found a feasible point
 * @param failed those that failed
 * @param evaluations the points that they evaluated
 * @param elapsed the time since the start or the resume
 * @param timeLeft an estimate, or null until a run has ended
 */
public record Progress(
    int runs,
    int finished,
    int feasible,
    int failed,
    long evaluations,
    Duration elapsed,
    @Nullable Duration timeLeft) {

  /** Whether every run has ended. */
  public boolean complete() {
    return finished == runs;
  }
}

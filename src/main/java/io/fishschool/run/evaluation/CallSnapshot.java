package io.fishschool.run.evaluation;

import java.util.List;

/**
 * A run's calls at one moment, those before a resume included.
 *
 * @param done how many have ended
 * @param failed how many of those gave no valid point
 * @param seconds how long they took
 * @param underWay by id
 * @param recent the latest that ended, in their order of arrival
 */
public record CallSnapshot(
    long done,
    long failed,
    CallSeconds seconds,
    List<OpenCall> underWay,
    List<FinishedCall> recent) {

  /** Of the calls that had to be made; NaN before the first. */
  public record CallSeconds(double last, double mean, double longest) {}

  /** A call that has been under way for so many seconds. */
  public record OpenCall(long id, double seconds) {}

  /** An {@link io.fishschool.history.Evaluation} without its variables and outputs. */
  public record FinishedCall(
      long id, double objective, double violation, String status, boolean failed, double seconds) {}
}

package io.fishschool.event;

import io.fishschool.problem.Internal;

/**
 * A run's totals so far. They are exact even for a sink that skips iterations.
 *
 * @param phaseChanges changes of phase, either way
 * @param linksFormed times that a fish without a leader took one
 * @param linksSwitched times that a fish changed its leader
 * @param linksBroken times that a fish was left without its leader
 * @param invalidEvaluations points whose objective or a constraint had no finite value
 * @param improvements iterations that improved the best fish
 * @param lastImprovement the last such iteration
 * @param restarts fresh schools after the first
 * @param localSearchesStarted local searches begun
 * @param localSearchesFinished local searches ended
 */
public record Tally(
    long phaseChanges,
    long linksFormed,
    long linksSwitched,
    long linksBroken,
    long invalidEvaluations,
    long improvements,
    long lastImprovement,
    long restarts,
    long localSearchesStarted,
    long localSearchesFinished) {
  /** The totals before anything has happened. */
  @Internal public static final Tally ZERO = new Tally(0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
}

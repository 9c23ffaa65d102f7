package io.fishschool.event;

import io.fishschool.problem.Solution;

/**
 * A point better than all before it was evaluated.
 *
 * @param iteration see {@link Event#iteration}
 * @param evaluations see {@link Event#evaluations}
 * @param best the best point so far, in Deb's order
 */
public record BestFishUpdated(long iteration, long evaluations, Solution best) implements Event {}

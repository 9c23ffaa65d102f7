package io.fishschool.event;

/**
 * A local search ended.
 *
 * @param iteration see {@link Event#iteration}
 * @param evaluations see {@link Event#evaluations}
 * @param number which of the run's local searches it was, from 1
 */
public record LocalSearchFinished(long iteration, long evaluations, long number) implements Event {}

package io.fishschool.event;

/**
 * A local search began.
 *
 * @param iteration see {@link Event#iteration}
 * @param evaluations see {@link Event#evaluations}
 * @param number which of the run's local searches it is, from 1
 */
public record LocalSearchStarted(long iteration, long evaluations, long number) implements Event {}

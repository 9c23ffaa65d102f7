package io.fishschool.event;

/**
 * A fresh school took the place of the last one. The best fish is kept.
 *
 * @param iteration see {@link Event#iteration}
 * @param evaluations see {@link Event#evaluations}
 * @param restarts how many restarts the run has had, this one included
 */
public record SchoolRestarted(long iteration, long evaluations, long restarts) implements Event {}

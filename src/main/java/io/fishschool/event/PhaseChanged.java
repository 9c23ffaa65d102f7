package io.fishschool.event;

/**
 * The school turned from seeking feasibility to seeking a better objective, or back.
 *
 * @param iteration see {@link Event#iteration}
 * @param evaluations see {@link Event#evaluations}
 * @param from the phase before
 * @param to the phase now
 */
public record PhaseChanged(long iteration, long evaluations, Phase from, Phase to)
    implements Event {}

package io.fishschool.algorithm.qp;

/**
 * The solution of a quadratic program.
 *
 * @param step where it is
 * @param multipliers of each normal: positive at its upper limit, negative at its lower one
 */
public record Minimum(double[] step, double[] multipliers) {}

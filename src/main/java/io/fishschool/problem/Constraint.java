package io.fishschool.problem;

/**
 * A named condition on one value of a point.
 *
 * @param name unique among the problem's constraints
 * @param equality true if the value must be 0 within the tolerance, false if it must be at most 0
 */
public record Constraint(String name, boolean equality) {}

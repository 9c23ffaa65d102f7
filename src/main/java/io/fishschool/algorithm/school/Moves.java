package io.fishschool.algorithm.school;

/**
 * The candidates of a school.
 *
 * @param x their coordinates
 * @param factors the step factor of each
 * @param rates the crossover rate of each
 */
public record Moves(double[] x, double[] factors, double[] rates) {}

package io.fishschool.benchmark;

import io.fishschool.problem.Model;
import io.fishschool.problem.Sense;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * The 24 problems of the CEC 2006 suite by Liang and others, as the organisers' evaluator has them.
 */
record Cec2006(int number) implements SuiteProblem {
  private static final long EVALUATIONS = 500_000;

  /** The bounds that a run of neighbouring variables share. */
  private record Bounds(double lower, double upper, int count) {
    Bounds times(int variables) {
      return new Bounds(lower, upper, variables);
    }
  }

  @Override
  public Dimensions dimensions() {
    return Dimensions.only(definition().lower().length);
  }

  @Override
  public long evaluations(int dimension) {
    return EVALUATIONS;
  }

  @Override
  public List<String> dataFiles(int dimension) {
    return List.of();
  }

  @Override
  public Definition generate(int dimension, int instance) {
    return definition();
  }

  @Override
  public Definition read(Path folder, int dimension) {
    return definition();
  }

  private Definition definition() {
    return switch (number) {
      case 1 -> define(G01To12::g01, 9, 0, in(0, 1).times(9), in(0, 100).times(3), in(0, 1));
      case 2 -> define(Terms::bump, 2, 0, in(0, 10).times(20));
      case 3 -> define(G01To12::g03, 0, 1, in(0, 1).times(10));
      case 4 -> define(G01To12::g04, 6, 0, in(78, 102), in(33, 45), in(27, 45).times(3));
      case 5 -> define(G01To12::g05, 2, 3, in(0, 1200).times(2), in(-0.55, 0.55).times(2));
      case 6 -> define(G01To12::g06, 2, 0, in(13, 100), in(0, 100));
      case 7 -> define(G01To12::g07, 8, 0, in(-10, 10).times(10));
      case 8 -> define(G01To12::g08, 2, 0, in(0, 10).times(2));
      case 9 -> define(G01To12::g09, 4, 0, in(-10, 10).times(7));
      case 10 ->
          define(
              G01To12::g10, 6, 0, in(100, 10000), in(1000, 10000).times(2), in(10, 1000).times(5));
      case 11 -> define(G01To12::g11, 0, 1, in(-1, 1).times(2));
      case 12 -> define(G01To12::g12, 1, 0, in(0, 10).times(3));
      case 13 -> define(G13To19::g13, 0, 3, in(-2.3, 2.3).times(2), in(-3.2, 3.2).times(3));
      case 14 -> define(G13To19::g14, 0, 3, in(0, 10).times(10));
      case 15 -> define(G13To19::g15, 0, 2, in(0, 10).times(3));
      case 16 ->
          define(
              G13To19::g16,
              38,
              0,
              in(704.4148, 906.3855),
              in(68.6, 288.88),
              in(0, 134.75),
              in(193, 287.0966),
              in(25, 84.1988));
      case 17 ->
          define(
              G13To19::g17,
              0,
              4,
              in(0, 400),
              in(0, 1000),
              in(340, 420).times(2),
              in(-1000, 1000),
              in(0, 0.5236));
      case 18 -> define(G13To19::g18, 13, 0, in(-10, 10).times(8), in(0, 20));
      case 19 -> define(G13To19::g19, 5, 0, in(0, 10).times(15));
      case 20 -> define(G20To24::g20, 6, 14, in(0, 10).times(24));
      case 21 ->
          define(
              G20To24::g21,
              1,
              5,
              in(0, 1000),
              in(0, 40).times(2),
              in(100, 300),
              in(6.3, 6.7),
              in(5.9, 6.4),
              in(4.5, 6.25));
      case 22 ->
          define(
              G20To24::g22,
              1,
              19,
              in(0, 20000),
              in(0, 1000000).times(3),
              in(0, 40000000).times(3),
              in(100, 299.99),
              in(100, 399.99),
              in(100.01, 300),
              in(100, 400),
              in(100, 600),
              in(0, 500).times(3),
              in(0.01, 300),
              in(0.01, 400),
              in(-4.7, 6.25).times(5));
      case 23 ->
          define(
              G20To24::g23,
              2,
              4,
              in(0, 300).times(2),
              in(0, 100),
              in(0, 200),
              in(0, 100),
              in(0, 300),
              in(0, 100),
              in(0, 200),
              in(0.01, 0.03));
      case 24 -> define(G20To24::g24, 2, 0, in(0, 3), in(0, 4));
      default -> throw new IllegalArgumentException("no problem " + number);
    };
  }

  private static Bounds in(double lower, double upper) {
    return new Bounds(lower, upper, 1);
  }

  private static Definition define(Model model, int inequalities, int equalities, Bounds... runs) {
    double[] lower = new double[Arrays.stream(runs).mapToInt(Bounds::count).sum()];
    double[] upper = new double[lower.length];
    int from = 0;
    for (Bounds run : runs) {
      Arrays.fill(lower, from, from + run.count(), run.lower());
      Arrays.fill(upper, from, from + run.count(), run.upper());
      from += run.count();
    }
    return new Definition(Sense.MINIMIZE, model, inequalities, equalities, lower, upper);
  }
}

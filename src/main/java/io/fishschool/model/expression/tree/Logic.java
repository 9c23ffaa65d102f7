package io.fishschool.model.expression.tree;

/**
 * Conditions as numbers: 1 is true, 0 is false, and NaN comes of comparing what has no value, so
 * that no branch is taken on a guess.
 */
public final class Logic {
  private Logic() {}

  public static double less(double a, double b) {
    return a < b ? 1 : a >= b ? 0 : Double.NaN;
  }

  public static double atMost(double a, double b) {
    return a <= b ? 1 : a > b ? 0 : Double.NaN;
  }

  public static double equal(double a, double b) {
    return a == b ? 1 : a < b || a > b ? 0 : Double.NaN;
  }

  public static double not(double a) {
    return 1 - a;
  }

  /** False if either is, whatever the other. */
  public static double and(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }

  /** True if either is, whatever the other. */
  public static double or(double a, double b) {
    return a == 1 || b == 1 ? 1 : a + b;
  }
}

package io.fishschool.algorithm.kernel;

import io.fishschool.problem.Batch;

/** The epsilon order of Takahama and Sakai (12 to 14). At an epsilon of 0 it is Deb's order. */
public final class Order {
  private Order() {}

  /** Whether the first point is strictly better than the second. */
  public static boolean better(
      double cost, double violation, double otherCost, double otherViolation, double epsilon) {
    return byCost(violation, otherViolation, epsilon)
        ? cost < otherCost
        : violation < otherViolation;
  }

  /** Whether point {@code i} of {@code a} is strictly better than point {@code j} of {@code b}. */
  public static boolean better(Batch a, int i, Batch b, int j, double epsilon) {
    return better(a.cost()[i], a.violation()[i], b.cost()[j], b.violation()[j], epsilon);
  }

  /** By how much that point is better, in the objective or the violation: whichever decides. */
  public static double lead(Batch a, int i, Batch b, int j, double epsilon) {
    return byCost(a.violation()[i], b.violation()[j], epsilon)
        ? b.cost()[j] - a.cost()[i]
        : b.violation()[j] - a.violation()[i];
  }

  private static boolean byCost(double violation, double other, double epsilon) {
    return violation == other || (violation <= epsilon && other <= epsilon);
  }
}

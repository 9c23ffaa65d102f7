package io.fishschool.algorithm.hybrid;

import io.fishschool.algorithm.kernel.Order;
import io.fishschool.problem.Batch;
import java.util.Arrays;
import java.util.Comparator;

/** Places in the epsilon order. */
final class Ranking {
  private Ranking() {}

  /** Whether one single point is better than another in Deb's order. */
  static boolean better(Batch point, Batch other) {
    return Order.better(point, 0, other, 0, 0);
  }

  static int top(Batch fish, double epsilon) {
    int top = 0;
    for (int i = 1; i < fish.size(); i++) {
      top = Order.better(fish, i, fish, top, epsilon) ? i : top;
    }
    return top;
  }

  static int bottom(Batch fish, double epsilon) {
    int bottom = 0;
    for (int i = 1; i < fish.size(); i++) {
      bottom = Order.better(fish, bottom, fish, i, epsilon) ? i : bottom;
    }
    return bottom;
  }

  /** The indices of all fish, best first. */
  static int[] sorted(Batch fish, double epsilon) {
    Integer[] order = new Integer[fish.size()];
    Arrays.setAll(order, i -> i);
    Comparator<Integer> byExcess =
        Comparator.comparingDouble(i -> Math.max(epsilon, fish.violation()[i]));
    // Adding 0 makes -0.0 tie with 0.0, as it does in the order itself.
    Arrays.sort(order, byExcess.thenComparingDouble(i -> fish.cost()[i] + 0.0));
    int[] indices = new int[order.length];
    Arrays.setAll(indices, i -> order[i]);
    return indices;
  }

  /** Each fish's weight: 1, and 1 more for each fish that it outranks. */
  static double[] weights(Batch fish, double epsilon) {
    int[] order = sorted(fish, epsilon);
    double[] weights = new double[order.length];
    for (int place = order.length - 1; place >= 0; place--) {
      boolean tied =
          place + 1 < order.length
              && !Order.better(fish, order[place], fish, order[place + 1], epsilon);
      weights[order[place]] = tied ? weights[order[place + 1]] : order.length - place;
    }
    return weights;
  }
}

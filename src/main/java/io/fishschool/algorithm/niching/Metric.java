package io.fishschool.algorithm.niching;

import io.fishschool.algorithm.kernel.Domain;
import io.fishschool.algorithm.kernel.StepRandom;
import java.util.Arrays;

/**
 * Distances that owe nothing to the variables' units. A difference counts as a share of the range,
 * or of the two values where the range says nothing.
 */
final class Metric {
  private final Domain domain;
  private final double[] floors;
  private final double[] perRange;
  private final boolean plain;

  /** With each wide variable's length that has hardly mattered at any optimum, or 0. */
  Metric(Domain domain, double[] floors) {
    this.domain = domain;
    this.floors = floors;
    this.perRange = new double[floors.length];
    boolean byRanges = !domain.anyWide();
    for (int j = 0; j < floors.length; j++) {
      perRange[j] = domain.range()[j] > Double.MIN_NORMAL ? 1 / domain.range()[j] : 0;
      byRanges &= !domain.whole()[j];
    }
    this.plain = byRanges;
  }

  double[] floors() {
    return floors;
  }

  /** This metric after these lengths have hardly mattered at an optimum. */
  Metric learning(double[] sizes) {
    double[] least = floors.clone();
    Arrays.setAll(least, j -> floors[j] == 0 ? sizes[j] : Math.min(floors[j], sizes[j]));
    return new Metric(domain, least);
  }

  /** The root mean square of the differences. */
  double between(double[] a, double[] b) {
    double squares = 0;
    for (int j = 0; j < a.length; j++) {
      double part = plain ? (a[j] - b[j]) * perRange[j] : difference(j, a[j], b[j]);
      squares += part * part;
    }
    return Math.sqrt(squares / a.length);
  }

  private double difference(int j, double a, double b) {
    if (a == b) {
      return 0;
    }
    if (domain.unordered()[j]) {
      return 1;
    }
    double size = domain.magnitude(j, a) + domain.magnitude(j, b) + floors[j];
    return domain.wide()[j] ? (a - b) / size : (a - b) * perRange[j];
  }

  /** Whether two points are this close, and have the same discrete values. */
  boolean within(double distance, double[] a, double[] b) {
    for (int j : domain.discrete()) {
      if (a[j] != b[j]) {
        return false;
      }
    }
    return between(a, b) <= distance;
  }

  /** The length that counts as 1 for a variable at this coordinate. */
  double size(int j, double coordinate) {
    return Math.max(domain.size(j, coordinate), domain.wide()[j] ? floors[j] : 0);
  }

  /** A point at about this distance, in a random direction of the real variables. */
  double[] perturbed(double[] from, double distance, StepRandom random) {
    double[] x = from.clone();
    for (int j : domain.real()) {
      double step = distance * size(j, x[j]) * random.nearNormal();
      double to = domain.place(j, x[j] + step);
      x[j] = to == x[j] ? domain.place(j, x[j] - step) : to;
    }
    return x;
  }
}

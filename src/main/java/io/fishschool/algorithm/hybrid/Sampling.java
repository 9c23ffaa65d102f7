package io.fishschool.algorithm.hybrid;

import io.fishschool.algorithm.kernel.Domain;
import io.fishschool.algorithm.kernel.StepRandom;

/** Random points, as rows of coordinates. */
final class Sampling {
  private static final double DECADES = 3;

  private Sampling() {}

  static double[] uniform(int count, Domain domain, StepRandom random) {
    double[] rows = new double[count * domain.dimension()];
    for (int at = 0; at < rows.length; at++) {
      int j = at % domain.dimension();
      rows[at] = domain.place(j, domain.lower()[j] + random.uniform() * domain.range()[j]);
    }
    return rows;
  }

  /**
   * Points for a problem that is undefined almost everywhere. Half are uniform. The others are
   * drawn toward one of the anchors, by a factor of up to a thousand.
   */
  static double[] toward(double[][] anchors, int count, Domain domain, StepRandom random) {
    double[] rows = uniform(count, domain, random);
    int dimension = domain.dimension();
    for (int at = 0; at < rows.length; at += 2 * dimension) {
      double[] anchor = anchors[random.below(anchors.length)];
      double share = StrictMath.pow(10, -DECADES * random.uniform());
      for (int j = 0; j < dimension; j++) {
        rows[at + j] = domain.place(j, anchor[j] + share * (rows[at + j] - anchor[j]));
      }
    }
    return rows;
  }

  /** Where formulas tend to have a value: near the origin, the centre and the upper bounds. */
  static double[][] anchors(Domain domain) {
    double[] origin = new double[domain.dimension()];
    double[] centre = new double[origin.length];
    for (int j = 0; j < origin.length; j++) {
      origin[j] = domain.place(j, 0);
      centre[j] = domain.lower()[j] + domain.range()[j] / 2;
    }
    return new double[][] {origin, centre, domain.upper()};
  }
}

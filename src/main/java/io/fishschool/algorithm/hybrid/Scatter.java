package io.fishschool.algorithm.hybrid;

import io.fishschool.algorithm.kernel.Dice;

/** Random points, as rows of coordinates. */
final class Scatter {
  private static final double DECADES = 3;

  private Scatter() {}

  static double[] uniform(int count, Terrain terrain, Dice dice) {
    double[] rows = new double[count * terrain.dimension()];
    for (int at = 0; at < rows.length; at++) {
      int j = at % terrain.dimension();
      rows[at] = terrain.place(j, terrain.lower()[j] + dice.uniform() * terrain.range()[j]);
    }
    return rows;
  }

  /**
   * Points for a problem that is undefined almost everywhere. Half are uniform. The others are
   * drawn toward one of the anchors, by a factor of up to a thousand.
   */
  static double[] toward(double[][] anchors, int count, Terrain terrain, Dice dice) {
    double[] rows = uniform(count, terrain, dice);
    int dimension = terrain.dimension();
    for (int at = 0; at < rows.length; at += 2 * dimension) {
      double[] anchor = anchors[dice.below(anchors.length)];
      double share = StrictMath.pow(10, -DECADES * dice.uniform());
      for (int j = 0; j < dimension; j++) {
        rows[at + j] = terrain.place(j, anchor[j] + share * (rows[at + j] - anchor[j]));
      }
    }
    return rows;
  }

  /** Where formulas tend to have a value: near the origin, the centre and the upper bounds. */
  static double[][] landmarks(Terrain terrain) {
    double[] origin = new double[terrain.dimension()];
    double[] centre = new double[origin.length];
    for (int j = 0; j < origin.length; j++) {
      origin[j] = terrain.place(j, 0);
      centre[j] = terrain.lower()[j] + terrain.range()[j] / 2;
    }
    return new double[][] {origin, centre, terrain.upper()};
  }
}

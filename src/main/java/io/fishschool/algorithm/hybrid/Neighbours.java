package io.fishschool.algorithm.hybrid;

import io.fishschool.algorithm.kernel.Dice;
import io.fishschool.algorithm.kernel.Turn;
import io.fishschool.problem.Batch;
import java.util.Arrays;

/** The points one value away in a discrete variable, and some that are so in two. */
final class Neighbours {
  private static final int MOST_VARIABLES = 100;
  private static final int MOST_KEPT = 24;

  private Neighbours() {}

  /** Evaluates a point's neighbours, and returns the most promising of them, best first. */
  static Batch of(Batch centre, Terrain terrain, Turn turn) {
    Dice dice = turn.dice();
    int[] discrete = terrain.discrete();
    int count = Math.min(discrete.length, MOST_VARIABLES);
    int dimension = terrain.dimension();
    int first = dice.below(discrete.length);
    double[] rows = new double[4 * count * dimension];
    int at = 0;
    for (int i = 0; i < count; i++) {
      int place = (first + i) % discrete.length;
      for (int way = -1; way <= 1; way += 2) {
        System.arraycopy(centre.x(), 0, rows, at, dimension);
        if (!shift(rows, at, discrete[place], way, terrain)) {
          continue;
        }
        at += dimension;
        if (discrete.length > 1) {
          // One choice out of several, or a tight sum, can only change in two variables at once.
          System.arraycopy(rows, at - dimension, rows, at, dimension);
          int other = discrete[(place + 1 + dice.below(discrete.length - 1)) % discrete.length];
          int otherWay = 2 * dice.below(2) - 1;
          if (shift(rows, at, other, otherWay, terrain)
              || shift(rows, at, other, -otherWay, terrain)) {
            at += dimension;
          }
        }
      }
    }
    Batch all = turn.evaluate(Arrays.copyOf(rows, at));
    return all.select(Arrays.copyOf(Ranking.sorted(all, 0), Math.min(all.size(), MOST_KEPT)));
  }

  /** Moves a variable to its next value up or down, if it has one. */
  private static boolean shift(double[] rows, int at, int variable, int way, Terrain terrain) {
    double last = terrain.upper()[variable] - 0.5;
    double level = Math.min(last, (double) Math.round(rows[at + variable])) + way;
    if (level < 0 || level > last) {
      return false;
    }
    rows[at + variable] = level;
    return true;
  }
}

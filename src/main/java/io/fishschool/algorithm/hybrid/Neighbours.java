package io.fishschool.algorithm.hybrid;

import io.fishschool.algorithm.kernel.Dice;
import io.fishschool.problem.Batch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The points one value away in a discrete variable, and some that are so in several. */
final class Neighbours {
  private static final int MOST_KEPT = 24;

  private Neighbours() {}

  /** Evaluates a point's neighbours, and returns the most promising of them, best first. */
  static Batch of(Batch centre, Terrain terrain, Convoy convoy) {
    int[] discrete = Terrain.block(terrain.discrete(), convoy.dice());
    var points = new ArrayList<double[]>();
    int[] changed = new int[2 * discrete.length];
    for (int j : discrete) {
      for (int way = -1; way <= 1; way += 2) {
        double[] x = centre.x().clone();
        if (shift(x, j, way, terrain)) {
          changed[points.size()] = j;
          points.add(x);
        }
      }
    }
    changed = Arrays.copyOf(changed, points.size());
    Batch singles = convoy.evaluate(rows(points));
    if (discrete.length == 1) {
      return bestOf(singles, singles.size());
    }
    List<double[]> several =
        new Combinations(terrain, centre, singles, changed).promising(convoy.effort());
    for (int i = 0; i < changed.length; i++) {
      several.add(paired(points.get(i), changed[i], discrete, terrain, convoy.dice()));
    }
    Batch all = joined(singles, convoy.evaluate(rows(several)));
    return bestOf(all, Math.min(all.size(), MOST_KEPT));
  }

  /** A second change at random, for the exchanges that only pay once real variables follow. */
  private static double[] paired(
      double[] single, int changed, int[] discrete, Terrain terrain, Dice dice) {
    int other = discrete[dice.below(discrete.length - 1)];
    other = other == changed ? discrete[discrete.length - 1] : other;
    int way = 2 * dice.below(2) - 1;
    double[] x = single.clone();
    if (!shift(x, other, way, terrain)) {
      shift(x, other, -way, terrain);
    }
    return x;
  }

  /** Moves a variable to its next value up or down, if it has one. */
  private static boolean shift(double[] x, int variable, int way, Terrain terrain) {
    double level = terrain.place(variable, x[variable]);
    x[variable] = terrain.place(variable, level + way);
    return x[variable] != level;
  }

  private static Batch bestOf(Batch points, int count) {
    return points.select(Arrays.copyOf(Ranking.sorted(points, 0), count));
  }

  private static Batch joined(Batch first, Batch second) {
    return new Batch(
        Vectors.joined(first.x(), second.x()),
        Vectors.joined(first.cost(), second.cost()),
        Vectors.joined(first.violation(), second.violation()),
        Vectors.joined(first.constraints(), second.constraints()));
  }

  private static double[] rows(List<double[]> points) {
    return Vectors.joined(points.toArray(new double[0][]));
  }
}

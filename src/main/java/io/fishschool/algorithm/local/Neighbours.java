package io.fishschool.algorithm.local;

import io.fishschool.algorithm.kernel.Domain;
import io.fishschool.algorithm.kernel.Ranking;
import io.fishschool.algorithm.kernel.StepRandom;
import io.fishschool.algorithm.linalg.Vectors;
import io.fishschool.problem.Batch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The points one value away in a discrete variable, and some that are so in several. */
final class Neighbours {
  private static final int MOST_KEPT = 24;

  private Neighbours() {}

  /** Evaluates a point's neighbours, and returns the most promising of them, best first. */
  static Batch of(Batch centre, Domain domain, LocalSearchContext context) {
    int[] discrete = Domain.block(domain.discrete(), context.random());
    var points = new ArrayList<double[]>();
    int[] changed = new int[2 * discrete.length];
    for (int j : discrete) {
      for (int way = -1; way <= 1; way += 2) {
        double[] x = centre.x().clone();
        if (shift(x, j, way, domain)) {
          changed[points.size()] = j;
          points.add(x);
        }
      }
    }
    changed = Arrays.copyOf(changed, points.size());
    Batch singles = context.evaluate(rows(points));
    if (discrete.length == 1) {
      return bestOf(singles, singles.size());
    }
    List<double[]> several =
        new Combinations(domain, centre, singles, changed).promising(context.operations());
    for (int i = 0; i < changed.length; i++) {
      several.add(paired(points.get(i), changed[i], discrete, domain, context.random()));
    }
    Batch all = joined(singles, context.evaluate(rows(several)));
    return bestOf(all, Math.min(all.size(), MOST_KEPT));
  }

  /** A second change at random, for the exchanges that only pay once real variables follow. */
  private static double[] paired(
      double[] single, int changed, int[] discrete, Domain domain, StepRandom random) {
    int other = discrete[random.below(discrete.length - 1)];
    other = other == changed ? discrete[discrete.length - 1] : other;
    int way = 2 * random.below(2) - 1;
    double[] x = single.clone();
    if (!shift(x, other, way, domain)) {
      shift(x, other, -way, domain);
    }
    return x;
  }

  /** Moves a variable to its next value up or down, if it has one. */
  private static boolean shift(double[] x, int variable, int way, Domain domain) {
    double level = domain.place(variable, x[variable]);
    x[variable] = domain.place(variable, level + way);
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

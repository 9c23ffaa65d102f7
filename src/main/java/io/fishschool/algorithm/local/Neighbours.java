package io.fishschool.algorithm.local;

import io.fishschool.algorithm.kernel.Domain;
import io.fishschool.algorithm.kernel.Ranking;
import io.fishschool.algorithm.kernel.StepRandom;
import io.fishschool.algorithm.linalg.Vectors;
import io.fishschool.algorithm.sqp.IntegerStep;
import io.fishschool.problem.Batch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The points one value away in a discrete variable, and some that are so in several. */
final class Neighbours {
  private static final int MOST_KEPT = 24;
  private static final double NEAR_VALUES = 2;

  private static final int MOST_VARIABLES = 200;

  private Neighbours() {}

  /** Evaluates a point's neighbours, and returns the most promising of them, best first. */
  static Batch of(Batch centre, Domain domain, LocalSearchContext context) {
    int[] discrete = block(domain.discrete(), context.random());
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
    Batch all = Batch.joined(singles, context.evaluate(rows(several)));
    return bestOf(all, Math.min(all.size(), MOST_KEPT));
  }

  /** Evaluates the optimum of a model around a point, and one nearby if that is no better. */
  static @Nullable Batch ofModel(Batch centre, Domain domain, LocalSearchContext context) {
    var model = new IntegerStep(domain, centre, context.random(), context);
    Batch found = null;
    for (double radius : new double[] {Double.POSITIVE_INFINITY, NEAR_VALUES}) {
      double[] x = model.within(radius, context.operations());
      if (x == null || Arrays.equals(x, centre.x())) {
        break;
      }
      Batch point = context.evaluate(x);
      found = found == null ? point : Batch.joined(found, point);
      if (context.penalty().better(point, centre)) {
        break;
      }
    }
    return found;
  }

  /** The given variables; of too many, a run of them from a random place. */
  private static int[] block(int[] variables, StepRandom random) {
    if (variables.length <= MOST_VARIABLES) {
      return variables;
    }
    int first = random.below(variables.length);
    int[] block = new int[MOST_VARIABLES];
    Arrays.setAll(block, i -> variables[(first + i) % variables.length]);
    return block;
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

  private static double[] rows(List<double[]> points) {
    return Vectors.joined(points.toArray(new double[0][]));
  }
}

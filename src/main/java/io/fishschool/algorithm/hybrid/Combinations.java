package io.fishschool.algorithm.hybrid;

import io.fishschool.algorithm.kernel.Order;
import io.fishschool.problem.Batch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds changes of several discrete variables at once that promise well, by a beam search in which
 * the measured effects of single changes add up. An exchange under a tight sum is such a change:
 * each of its parts alone makes the point worse.
 */
final class Combinations {
  /**
   * Some single changes, and the values predicted for them together.
   *
   * @param changes their indices, ascending
   */
  private record Guess(int[] changes, double cost, double violation, double[] constraints) {}

  private static final int BEAM = 12;
  private static final int DEPTH = 8;
  private static final int KEPT_PER_DEPTH = 2;

  private final Terrain terrain;
  private final Batch centre;
  private final Batch singles;
  private final int[] variables;

  /** Point {@code i} of the singles differs from the centre in {@code variables[i]} alone. */
  Combinations(Terrain terrain, Batch centre, Batch singles, int[] variables) {
    this.terrain = terrain;
    this.centre = centre;
    this.singles = singles;
    this.variables = variables;
  }

  /** The coordinates of the most promising points with two changes, with three, and so on. */
  List<double[]> promising(Effort effort) {
    var points = new ArrayList<double[]>();
    List<Guess> beam = List.of(new Guess(new int[0], centre.cost()[0], 0, centre.constraints()));
    for (int depth = 1; depth <= DEPTH; depth++) {
      effort.add(3L * beam.size() * variables.length * (terrain.constraints() + depth));
      beam = extended(beam);
      for (int i = 0; depth > 1 && i < Math.min(KEPT_PER_DEPTH, beam.size()); i++) {
        points.add(coordinates(beam.get(i)));
      }
    }
    return points;
  }

  /** The best guesses with one more change, best first. */
  private List<Guess> extended(List<Guess> beam) {
    var next = new ArrayList<Guess>();
    double[] constraints = new double[terrain.constraints()];
    for (Guess guess : beam) {
      for (int change = 0; change < variables.length; change++) {
        if (!singles.valid(change) || touches(guess, variables[change])) {
          continue;
        }
        double cost = guess.cost() + singles.cost()[change] - centre.cost()[0];
        double violation = predict(guess, change, constraints);
        int place = next.size();
        while (place > 0 && beats(cost, violation, next.get(place - 1))) {
          place--;
        }
        if (place < BEAM) {
          insert(next, place, new Guess(with(guess, change), cost, violation, constraints.clone()));
        }
      }
    }
    return next;
  }

  /** Writes the constraints' values after one more change, and returns their violation. */
  private double predict(Guess guess, int change, double[] values) {
    double violation = 0;
    for (int k = 0; k < values.length; k++) {
      double effect = singles.constraints()[change * values.length + k] - centre.constraints()[k];
      values[k] = guess.constraints()[k] + effect;
      double excess = terrain.equality()[k] ? Math.abs(values[k]) - terrain.tolerance() : values[k];
      violation += excess > 0 ? excess : 0;
    }
    return violation;
  }

  private static boolean beats(double cost, double violation, Guess other) {
    return Order.better(cost, violation, other.cost(), other.violation(), 0);
  }

  private static void insert(List<Guess> beam, int place, Guess guess) {
    for (Guess known : beam) {
      if (Arrays.equals(known.changes(), guess.changes())) {
        return;
      }
    }
    beam.add(place, guess);
    if (beam.size() > BEAM) {
      beam.remove(BEAM);
    }
  }

  private boolean touches(Guess guess, int variable) {
    for (int change : guess.changes()) {
      if (variables[change] == variable) {
        return true;
      }
    }
    return false;
  }

  private static int[] with(Guess guess, int change) {
    int[] changes = Arrays.copyOf(guess.changes(), guess.changes().length + 1);
    changes[changes.length - 1] = change;
    Arrays.sort(changes);
    return changes;
  }

  private double[] coordinates(Guess guess) {
    double[] x = centre.x().clone();
    for (int change : guess.changes()) {
      x[variables[change]] = singles.x()[change * x.length + variables[change]];
    }
    return x;
  }
}

package io.fishschool.algorithm.hybrid;

import io.fishschool.algorithm.hybrid.IndividualMove.Moves;
import io.fishschool.algorithm.kernel.Dice;
import io.fishschool.algorithm.kernel.Order;
import io.fishschool.algorithm.kernel.Turn;
import io.fishschool.problem.Batch;

/** One generation of the school: move, select, link. */
final class Swim {
  private final IndividualMove individual;
  private final boolean linked;
  private final double[] perRange;

  Swim(Terrain terrain, boolean linked) {
    this.individual = new IndividualMove(terrain);
    this.linked = linked;
    this.perRange = new double[terrain.dimension()];
    for (int j = 0; j < perRange.length; j++) {
      double inverse = 1 / terrain.range()[j];
      perRange[j] = Double.isFinite(inverse) ? inverse : 0;
    }
  }

  /** A school that has just been spawned. */
  Shoal first(Batch fish, double epsilon, Dice dice) {
    int[] leaders = link(Links.none(fish.size()), fish, epsilon, dice);
    return new Shoal(fish, leaders, fish.x(), Habits.initial(), epsilon, 0);
  }

  Shoal next(Shoal shoal, double epsilon, Turn turn) {
    Moves moves = propose(shoal, turn.dice());
    return select(shoal, moves, turn.evaluate(moves.x()), epsilon, turn.dice());
  }

  Moves propose(Shoal shoal, Dice dice) {
    return individual.propose(shoal, dice);
  }

  /** Each fish takes its candidate unless that is worse. The school takes over the batch. */
  Shoal select(Shoal shoal, Moves moves, Batch candidates, double epsilon, Dice dice) {
    Batch old = shoal.fish();
    int dimension = perRange.length;
    double[] wake = shoal.wake().clone();
    double[] distances = new double[candidates.size()];
    double total = 0;
    int improved = 0;
    for (int i = 0; i < distances.length; i++) {
      if (Order.better(old, i, candidates, i, epsilon)) {
        candidates.set(i, old, i);
      } else if (Order.better(candidates, i, old, i, epsilon)) {
        distances[i] = distance(old.x(), candidates.x(), i * dimension);
        total += distances[i];
        improved++;
        System.arraycopy(old.x(), i * dimension, wake, i * dimension, dimension);
      }
    }
    return new Shoal(
        candidates,
        link(shoal.leaders(), candidates, epsilon, dice),
        wake,
        shoal.habits().learning(moves.factors(), moves.rates(), distances),
        epsilon,
        improved == 0 ? shoal.stride() : total / improved);
  }

  private int[] link(int[] leaders, Batch fish, double epsilon, Dice dice) {
    return linked ? Links.form(leaders, fish, epsilon, dice) : leaders;
  }

  /** The root mean square of a move's coordinates, as fractions of their ranges. */
  private double distance(double[] from, double[] to, int offset) {
    double squares = 0;
    for (int j = 0; j < perRange.length; j++) {
      double part = (to[offset + j] - from[offset + j]) * perRange[j];
      squares += part * part;
    }
    return Math.sqrt(squares / perRange.length);
  }
}

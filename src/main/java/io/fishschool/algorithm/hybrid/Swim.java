package io.fishschool.algorithm.hybrid;

import io.fishschool.algorithm.hybrid.IndividualMove.Moves;
import io.fishschool.algorithm.kernel.Order;
import io.fishschool.algorithm.kernel.Turn;
import io.fishschool.problem.Batch;
import org.jspecify.annotations.Nullable;

/** One generation of the school: move, repair, select, link. */
final class Swim {
  private final IndividualMove individual;
  private final @Nullable Repair repair;
  private final boolean linked;
  Terrain T;
  private static final double INST = 0;
  private static final double VOL = 0;
  private final double[] perRange;

  Swim(Terrain terrain, boolean linked, boolean repaired) {
    this.individual = new IndividualMove(terrain);
    this.repair = repaired && terrain.real().length > 0 ? new Repair(terrain) : null;
    this.linked = linked;
    T = terrain;
    this.perRange = new double[terrain.dimension()];
    for (int j = 0; j < perRange.length; j++) {
      double inverse = 1 / terrain.range()[j];
      perRange[j] = Double.isFinite(inverse) ? inverse : 0;
    }
  }

  /** A school that has just been spawned. */
  Shoal first(Batch fish, double epsilon, Turn turn) {
    int[] leaders = link(Links.none(fish.size()), fish, epsilon, turn);
    return new Shoal(fish, leaders, fish.x(), Habits.initial(), epsilon, 0);
  }

  Shoal next(Shoal shoal, double epsilon, Turn turn) {
    Batch old = shoal.fish();
    Moves moves = individual.propose(shoal, shoal.leaders(), turn.dice());
    if (INST > 0 || VOL > 0) {
      int D = perRange.length, N = old.size();
      double[] I = new double[D], B = new double[D], w = Ranking.weights(old, epsilon);
      double W = 0;
      for (int i = 0; i < N; i++) {
        W += w[i];
        for (int j = 0; j < D; j++) {
          I[j] += w[i] * (old.x()[i * D + j] - shoal.wake()[i * D + j]);
          B[j] += w[i] * old.x()[i * D + j];
        }
      }
      for (int i = 0; i < N; i++) {
        double u = turn.dice().uniform(), t = turn.dice().uniform();
        if (u < INST + VOL)
          for (int j = 0; j < D; j++) {
            double x = old.x()[i * D + j];
            moves.x()[i * D + j] =
                T.clamp(
                    j,
                    u < INST ? x + I[j] / W : x + (shoal.stride() > 0 ? t : -t) * (B[j] / W - x));
          }
      }
    }
    Batch fish = turn.evaluate(moves.x());
    if (repair != null) {
      repair.apply(fish, epsilon, turn);
    }

    int dimension = perRange.length;
    double[] wake = shoal.wake().clone();
    double[] distances = new double[fish.size()];
    double total = 0;
    int improved = 0;
    for (int i = 0; i < distances.length; i++) {
      if (Order.better(fish, i, old, i, epsilon)) {
        distances[i] = distance(old.x(), fish.x(), i * dimension);
        total += distances[i];
        improved++;
        System.arraycopy(old.x(), i * dimension, wake, i * dimension, dimension);
      } else if (Order.better(old, i, fish, i, epsilon)) {
        fish.set(i, old, i);
      }
    }
    return new Shoal(
        fish,
        link(shoal.leaders(), fish, epsilon, turn),
        wake,
        shoal.habits().learning(moves.factors(), moves.rates(), distances),
        epsilon,
        improved == 0 ? shoal.stride() : total / improved);
  }

  private int[] link(int[] leaders, Batch fish, double epsilon, Turn turn) {
    return linked ? Links.form(leaders, fish, epsilon, turn.dice()) : leaders;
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

package io.fishschool.algorithm.hybrid;

import io.fishschool.algorithm.hybrid.IndividualMove.Moves;
import io.fishschool.algorithm.kernel.Dice;
import io.fishschool.algorithm.kernel.Turn;
import io.fishschool.problem.Batch;
import io.fishschool.problem.Solution;
import java.util.Arrays;

/**
 * How a local search has its points evaluated. It asks for few at a time, which would leave
 * parallel evaluators idle, so moves of the school fill each batch up to a whole number of seats.
 * It is mutable, and lives no longer than the step.
 */
final class Convoy {
  private final Turn turn;
  private final Swim swim;
  private final double epsilon;
  private final int seats;
  private final Effort effort = new Effort();
  private final long firstEvaluation;
  private Shoal shoal;

  Convoy(Turn turn, Swim swim, Shoal shoal, double epsilon, int seats) {
    this.turn = turn;
    this.swim = swim;
    this.shoal = shoal;
    this.epsilon = epsilon;
    this.seats = seats;
    this.firstEvaluation = turn.evaluations();
  }

  /** Evaluates points, given as rows of coordinates. */
  Batch evaluate(double[] x) {
    int size = shoal.fish().size();
    int dimension = shoal.wake().length / size;
    int own = x.length / dimension;
    int riders = Math.min(size, Math.floorMod(-own, seats));
    if (riders == 0) {
      return turn.evaluate(x);
    }
    Moves moves = swim.propose(shoal, dice());
    int first = dice().below(size);
    double[] rows = Arrays.copyOf(x, (own + riders) * dimension);
    for (int i = 0; i < riders; i++) {
      int fish = (first + i) % size;
      System.arraycopy(moves.x(), fish * dimension, rows, (own + i) * dimension, dimension);
    }
    Batch all = turn.evaluate(rows);
    Batch candidates = shoal.fish().copy();
    for (int i = 0; i < riders; i++) {
      candidates.set((first + i) % size, all, own + i);
    }
    shoal = swim.select(shoal, moves, candidates, epsilon, dice());
    return slice(all, 0, own);
  }

  /** A copy of the points from {@code from} up to {@code to}. */
  static Batch slice(Batch batch, int from, int to) {
    int[] points = new int[to - from];
    Arrays.setAll(points, i -> from + i);
    return batch.select(points);
  }

  /** The school, after the moves that have ridden along. */
  Shoal shoal() {
    return shoal;
  }

  int seats() {
    return seats;
  }

  /** The evaluations since the convoy was formed, the school's included. */
  long evaluations() {
    return turn.evaluations() - firstEvaluation;
  }

  Effort effort() {
    return effort;
  }

  Dice dice() {
    return turn.dice();
  }

  Solution best() {
    return turn.best();
  }
}

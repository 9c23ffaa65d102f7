package io.fishschool.algorithm.hybrid;

import io.fishschool.problem.Batch;
import io.fishschool.problem.Solution;
import org.jspecify.annotations.Nullable;

/** Takes an excursion one step further: one SQP iteration, or one batch of discrete neighbours. */
final class LocalSearch {
  private static final double NEIGHBOUR_REACH = 0.1;
  private static final double BETTER = 1e-9;
  private static final double CLEARLY = 1e-6;
  private static final double STRIDE = 1e-5;

  private final Terrain terrain;
  private final Sqp sqp;

  LocalSearch(Terrain terrain, boolean repairing) {
    this.terrain = terrain;
    this.sqp = new Sqp(terrain, repairing);
  }

  /** Whether it has nothing more to try, or no more time. */
  boolean finished(Excursion excursion) {
    return excursion.spent() >= excursion.allowance()
        || (excursion.descent().done() && !recentres(excursion) && excursion.neighbours() == null);
  }

  /** One step of an excursion that has not finished. It evaluates at least one point. */
  Excursion advance(Excursion excursion, Budget budget, Convoy convoy) {
    Solution before = convoy.best();
    Excursion next = excursion;
    // With probes that were evaluated ahead, an iteration may have nothing to evaluate.
    while (convoy.evaluations() == 0 && !finished(next)) {
      next = iterate(next, convoy);
    }
    double algebra = convoy.effort().multiplications() / workPerEvaluation();
    double cost = Math.max((double) convoy.evaluations(), algebra);
    return next.charged(
        budget.share(cost),
        beats(next.descent().best(), before.cost(), before.violation(), CLEARLY));
  }

  /**
   * The multiplications that are charged as one evaluation. The rate is generous for a small
   * problem, and near to what a move of the school costs for a large one.
   */
  private double workPerEvaluation() {
    double values = terrain.dimension() + terrain.constraints() + 10;
    return Math.min(40 * values, 5_000 + 5 * values);
  }

  private Excursion iterate(Excursion excursion, Convoy convoy) {
    Descent descent = excursion.descent();
    Batch centre = excursion.centre();
    Batch neighbours = excursion.neighbours();
    boolean gained = excursion.gained();
    if (recentres(excursion)) {
      gained |= centre != null;
      centre = descent.best();
      neighbours = Neighbours.of(centre, terrain, convoy);
    }
    if (descent.done() && neighbours != null) {
      int[] block = Terrain.block(terrain.fine(), convoy.dice());
      descent = Descent.from(neighbours.select(0), block, NEIGHBOUR_REACH, terrain);
      neighbours = block.length == 0 ? null : rest(neighbours);
    }
    if (!descent.done()) {
      Batch from = descent.point();
      descent = sqp.iterate(descent, convoy);
      gained = gained || strode(from, descent.point());
    }
    return new Excursion(
        descent,
        centre,
        neighbours,
        excursion.allowance(),
        excursion.spent(),
        gained,
        excursion.led());
  }

  /** Whether a step was longer than those that noise alone lets pass. */
  private boolean strode(Batch from, Batch to) {
    for (int j : terrain.graded()) {
      if (Math.abs(to.x()[j] - from.x()[j]) > STRIDE * terrain.range()[j]) {
        return true;
      }
    }
    return false;
  }

  /** Whether a descent has ended at a point whose neighbours are worth trying. */
  private boolean recentres(Excursion excursion) {
    Batch found = excursion.descent().best();
    Batch centre = excursion.centre();
    if (!excursion.descent().done() || terrain.discrete().length == 0 || !found.valid(0)) {
      return false;
    }
    return centre == null || beats(found, centre.cost()[0], centre.violation()[0], BETTER);
  }

  /** Whether a point is better than these values by a relative margin. */
  private static boolean beats(Batch point, double cost, double violation, double margin) {
    return point.violation()[0] < (1 - margin) * violation
        || (point.violation()[0] <= violation && point.cost()[0] < cost - margin * Math.abs(cost));
  }

  /** All but the first; null if no valid one is left. */
  private static @Nullable Batch rest(Batch neighbours) {
    return neighbours.size() > 1 && neighbours.valid(1)
        ? Convoy.slice(neighbours, 1, neighbours.size())
        : null;
  }
}

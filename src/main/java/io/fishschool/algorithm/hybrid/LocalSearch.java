package io.fishschool.algorithm.hybrid;

import io.fishschool.algorithm.hybrid.Descent.Stage;
import io.fishschool.algorithm.kernel.Turn;
import io.fishschool.problem.Batch;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Takes an excursion one step further: one SQP iteration, or one batch of discrete neighbours. */
final class LocalSearch {
  private static final double NEIGHBOUR_REACH = 0.1;
  private static final double BETTER = 1e-9;
  private static final double WORK_PER_VALUE = 40;

  private final Terrain terrain;
  private final Sqp sqp;

  LocalSearch(Terrain terrain) {
    this.terrain = terrain;
    this.sqp = new Sqp(terrain);
  }

  /** Whether it has nothing more to try, or no more time. */
  boolean finished(Excursion excursion) {
    return excursion.spent() >= excursion.allowance()
        || (excursion.descent().done() && !recentres(excursion) && excursion.neighbours() == null);
  }

  /** One step of an excursion that has not finished. It evaluates at least one point. */
  Excursion advance(Excursion excursion, Budget budget, Turn turn) {
    long before = turn.evaluations();
    var effort = new Effort();
    Descent descent = excursion.descent();
    Batch centre = excursion.centre();
    Batch neighbours = excursion.neighbours();
    if (recentres(excursion)) {
      centre = descent.best();
      neighbours = Neighbours.of(centre, terrain, turn);
    }
    if (descent.done() && neighbours != null) {
      int[] block = terrain.block(turn.dice());
      descent = Descent.from(neighbours.select(0), block, Stage.COARSE, NEIGHBOUR_REACH);
      neighbours = block.length == 0 ? null : rest(neighbours);
    }
    if (!descent.done()) {
      descent = sqp.iterate(descent, turn, effort);
    }
    // Arithmetic is charged as the evaluations that the school could have had in its time.
    double work = WORK_PER_VALUE * (terrain.dimension() + terrain.constraints() + 10);
    double cost = Math.max((double) (turn.evaluations() - before), effort.multiplications() / work);
    return new Excursion(
        descent,
        centre,
        neighbours,
        excursion.allowance(),
        excursion.spent() + budget.share(cost),
        excursion.gained() || descent.steps() > 0);
  }

  /** Whether a descent has ended at a point whose neighbours are worth trying. */
  private boolean recentres(Excursion excursion) {
    Batch found = excursion.descent().best();
    Batch centre = excursion.centre();
    if (!excursion.descent().done() || terrain.discrete().length == 0 || !found.valid(0)) {
      return false;
    }
    return centre == null
        || found.violation()[0] < (1 - BETTER) * centre.violation()[0]
        || (found.violation()[0] <= centre.violation()[0]
            && found.cost()[0] < centre.cost()[0] - BETTER * Math.abs(centre.cost()[0]));
  }

  /** All but the first; null if no valid one is left. */
  private static @Nullable Batch rest(Batch neighbours) {
    int[] others = new int[neighbours.size() - 1];
    Arrays.setAll(others, i -> i + 1);
    return others.length > 0 && neighbours.valid(1) ? neighbours.select(others) : null;
  }
}

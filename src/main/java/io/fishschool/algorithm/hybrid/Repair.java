package io.fishschool.algorithm.hybrid;

import io.fishschool.algorithm.kernel.Order;
import io.fishschool.algorithm.kernel.Turn;
import io.fishschool.problem.Batch;
import org.jspecify.annotations.Nullable;

/** Newton steps onto the constraints, which a blind move cannot follow where they are thin. */
final class Repair {
  private static final double CHANCE = 0.2;
  private static final int NEWTON_STEPS = 3;
  private static final double SOFTNESS = 1e-2;
  private static final double INSET = 0.01;

  private final Terrain terrain;

  Repair(Terrain terrain) {
    this.terrain = terrain;
  }

  /** Repairs, in place, a few of the candidates whose violation is above epsilon. */
  void apply(Batch candidates, double epsilon, Turn turn) {
    // A repair costs evaluations in proportion to the variables, so its chance falls with them.
    double due = CHANCE * candidates.size() / terrain.real().length;
    for (double left = due - turn.dice().uniform(); left > 0; left--) {
      int i = turn.dice().below(candidates.size());
      if (candidates.valid(i) && candidates.violation()[i] > epsilon) {
        candidates.set(i, repaired(candidates.select(i), epsilon, turn), 0);
      }
    }
  }

  private Batch repaired(Batch start, double epsilon, Turn turn) {
    var effort = new Effort();
    Batch point = start;
    for (int i = 0; i < NEWTON_STEPS && point.violation()[0] > epsilon; i++) {
      Linearisation slopes = Probe.FORWARD.at(point, terrain.block(turn.dice()), terrain, turn);
      double[] step = towardFeasible(slopes, point, INSET * slopes.distance(point), effort);
      Batch next = step == null ? null : turn.evaluate(slopes.moved(point, 1, step));
      if (next == null || !next.valid(0)) {
        break;
      }
      point = next;
    }
    return point;
  }

  /** The shortest step that meets the linearised constraints, or else one that comes close. */
  static double @Nullable [] towardFeasible(
      Linearisation slopes, Batch from, double inset, Effort effort) {
    Polytope polytope = slopes.around(from, inset);
    double[] step = QuadraticProgram.nearest(polytope, 0, effort);
    return step != null ? step : QuadraticProgram.nearest(polytope, SOFTNESS, effort);
  }

  /**
   * Iterates near a curved boundary lie just outside it. This looks for a feasible point beside one
   * with the slopes at hand, and returns the best point that it saw.
   */
  static Batch settle(Linearisation slopes, Batch start, int tries, Turn turn, Effort effort) {
    Batch best = start;
    Batch point = start;
    for (int i = 0; i < tries && point.valid(0) && point.violation()[0] > 0; i++) {
      double inset = slopes.distance(point) * 0.1 * (1 << (2 * i));
      double[] step = towardFeasible(slopes, point, inset, effort);
      if (step == null) {
        break;
      }
      point = turn.evaluate(slopes.moved(point, 1, step));
      best = Order.better(point, 0, best, 0, 0) ? point : best;
    }
    return best;
  }
}

package io.fishschool.algorithm.hybrid;

import io.fishschool.algorithm.hybrid.Descent.Lesson;
import io.fishschool.algorithm.hybrid.Descent.Stage;
import io.fishschool.algorithm.hybrid.QuadraticProgram.Minimum;
import io.fishschool.problem.Batch;
import io.fishschool.problem.Solution;
import org.jspecify.annotations.Nullable;

/** One iteration of sequential quadratic programming, after Han and Powell. */
final class Sqp {
  private static final double PENALTY = 1.5;
  private static final double NEAR = 1e-3;
  private static final double CONVERGED = 1e-14;
  private static final double LITTLE = 1e-10;
  private static final double HOPELESS = 1e-3;
  private static final double RIVAL = 1e-6;
  private static final int PATIENCE = 3;
  private static final double RESTORED = 0.9;
  private static final double BLUR = 1e-8;
  private static final double WIDE_BLUR = 1e-5;
  private static final double HOPE = 1e4;
  private static final double TEST_STEP = 1e-5;
  private static final int LAST_REPAIRS = 6;
  private static final int MOST_BATCHES_AHEAD = 4;

  private final Terrain terrain;
  private final boolean repairing;

  Sqp(Terrain terrain, boolean repairing) {
    this.terrain = terrain;
    this.repairing = repairing;
  }

  /** Takes a descent that has not ended one iteration further. */
  Descent iterate(Descent descent, Convoy convoy) {
    Probe probe = descent.stage().probe;
    int[] variables = descent.variables();
    Batch point = descent.point();
    Batch probes = descent.probes();
    if (probes == null) {
      probes = convoy.evaluate(probe.around(point.x(), variables, terrain));
    }
    Linearisation slopes = probe.slopes(point, probes, variables, terrain, convoy);
    Descent trusting = descent;
    if (descent.stage() == Stage.WARY) {
      if (!slopes.foretell(convoy.evaluate(slopes.inward(TEST_STEP)))) {
        return descent.beginning(Stage.ROUGH, variables);
      }
      trusting = descent.beginning(Stage.COARSE, variables);
    }
    // Where the discrete values alone break a constraint, no step of the others mends it.
    boolean futile =
        terrain.discrete().length > 0 && convoy.best().feasible() && slopes.beyondReach();
    return futile ? descent.ended() : step(trusting, slopes, convoy);
  }

  private Descent step(Descent descent, Linearisation slopes, Convoy convoy) {
    int size = descent.variables().length;
    Curvature curvature = curvature(descent, slopes);
    convoy.effort().add(5L * size * size);
    Polytope polytope =
        descent.stage() == Stage.RELAXED ? slopes.box() : slopes.around(descent.point(), 0);
    Minimum minimum =
        QuadraticProgram.solve(curvature, slopes.gradient(), polytope, convoy.effort());
    if (minimum == null) {
      return restore(descent, slopes, convoy);
    }

    Lesson last = descent.lesson();
    double[] multipliers = slopes.perValue(minimum.multipliers());
    double[] penalties = penalties(multipliers, last);
    var line = new LineSearch(slopes, penalties, minimum.step());
    Batch next = null;
    Batch around = null;
    if (line.promise() > CONVERGED * Math.abs(descent.point().cost()[0])) {
      Batch ahead = lookAhead(descent, slopes.moved(descent.point(), 1, minimum.step()), convoy);
      Batch full = ahead.size() == 1 ? ahead : ahead.select(0);
      next = line.run(full, convoy);
      around = ahead.size() > 1 && full.equals(next) ? Convoy.slice(ahead, 1, ahead.size()) : null;
    }
    double[] taken = slopes.stepTo(next == null ? descent.point() : next);
    double[] lagrangian = slopes.lagrangian(multipliers);
    var lesson = new Lesson(curvature, taken, multipliers, lagrangian, penalties, last == null);
    if (next == null) {
      return nextStage(descent, lesson, line.promise(), slopes, convoy);
    }
    Descent moved =
        descent.movedTo(next, around, lesson, little(line.gain(next), next, convoy.best()));
    return review(moved, lesson, line.promise(), slopes, convoy);
  }

  /** Evaluates a point; where batches have seats to fill, with the probes that it may need. */
  private Batch lookAhead(Descent descent, double[] x, Convoy convoy) {
    Probe probe = descent.stage().probe;
    int points = probe.points(descent.variables().length);
    return convoy.seats() > 1 && points < MOST_BATCHES_AHEAD * convoy.seats()
        ? convoy.evaluate(Vectors.joined(x, probe.around(x, descent.variables(), terrain)))
        : convoy.evaluate(x);
  }

  /** Decides what follows a step that gained. */
  private Descent review(
      Descent moved, Lesson lesson, double promise, Linearisation slopes, Convoy convoy) {
    double length = Vectors.largest(lesson.step());
    Probe probe = moved.stage().probe;
    boolean blurred =
        (probe == Probe.FORWARD && length < BLUR) || (probe == Probe.WIDE && length < WIDE_BLUR);
    if (moved.idle() >= PATIENCE || blurred) {
      return nextStage(moved, lesson, blurred ? promise : 0, slopes, convoy);
    }
    boolean near = moved.stage() != Stage.RELAXED && length < NEAR;
    return near && rivals(moved.point(), 0, convoy.best())
        ? settled(moved, 1, slopes, convoy)
        : moved;
  }

  /** Powell's rule: above each multiplier, and slow to fall. */
  private static double[] penalties(double[] multipliers, @Nullable Lesson last) {
    double[] penalties = new double[multipliers.length];
    for (int k = 0; k < multipliers.length; k++) {
      double needed = PENALTY * Math.abs(multipliers[k]);
      penalties[k] = last == null ? needed : Math.max(needed, (needed + last.penalties()[k]) / 2);
    }
    return penalties;
  }

  private static Curvature curvature(Descent descent, Linearisation slopes) {
    int size = descent.variables().length;
    Lesson lesson = descent.lesson();
    if (lesson == null) {
      double slope = Vectors.length(slopes.gradient());
      return Curvature.uniform(size, slope > 0 ? slope / descent.reach() : 1);
    }
    double[] change = slopes.lagrangian(lesson.multipliers());
    Vectors.add(change, -1, lesson.lagrangian());
    double along = Vectors.dot(lesson.step(), change) / Vectors.dot(lesson.step(), lesson.step());
    Curvature known =
        lesson.first() && along > 0 && Double.isFinite(along)
            ? Curvature.uniform(size, along)
            : lesson.curvature();
    return known.updated(lesson.step(), change);
  }

  /** Whether a gain is lost in rounding, or far too small ever to catch up with the best fish. */
  private static boolean little(double gain, Batch point, Solution best) {
    double cost = point.cost()[0];
    double behind = best.feasible() ? cost - best.cost() : 0;
    return gain < LITTLE * Math.abs(cost) || gain < HOPELESS * behind;
  }

  /** Whether a point could, with its last digits, become the best fish. */
  private static boolean rivals(Batch point, double promise, Solution best) {
    return !best.feasible()
        || point.cost()[0] - HOPE * promise <= best.cost() + RIVAL * Math.abs(best.cost());
  }

  /** Goes on to the next stage that is worth its evaluations. */
  private Descent nextStage(
      Descent descent, Lesson lesson, double promise, Linearisation slopes, Convoy convoy) {
    if (descent.stage() == Stage.RELAXED) {
      return descent.point().violation()[0] > 0
          ? descent.beginning(Stage.WARY, descent.variables())
          : descent.finishing(Stage.WARY, null);
    }
    Descent settled = settled(descent, LAST_REPAIRS, slopes, convoy);
    if (descent.stage() == Stage.ROUGH) {
      return settled.beginning(Stage.COARSE, terrain.realAmong(descent.variables()));
    }
    boolean moved = descent.steps() > 0;
    if (!rivals(settled.best(), moved ? Math.max(0, promise) : 0, convoy.best())) {
      return settled.ended();
    }
    if (descent.stage() == Stage.COARSE) {
      return settled.finishing(Stage.FINE, lesson.withoutStep());
    }
    boolean stuck = moved && promise > LITTLE * Math.abs(descent.point().cost()[0]);
    return descent.stage() == Stage.FINE && stuck
        ? settled.finishing(Stage.AFRESH, null)
        : settled.ended();
  }

  private Descent settled(Descent descent, int tries, Linearisation slopes, Convoy convoy) {
    return repairing
        ? descent.seeing(Repair.settle(slopes, descent.point(), tries, convoy))
        : descent;
  }

  /** Takes the place of a step where the linearised constraints contradict each other. */
  private Descent restore(Descent descent, Linearisation slopes, Convoy convoy) {
    Batch next = repairing ? Repair.restore(slopes, convoy) : null;
    Descent moved = descent;
    if (next != null) {
      boolean little = slopes.distance(next) > RESTORED * slopes.distance(descent.point());
      moved = descent.movedTo(next, null, null, little);
      if (moved.idle() < PATIENCE) {
        return moved;
      }
    }
    return descent.stage() == Stage.ROUGH
        ? moved.beginning(Stage.COARSE, terrain.realAmong(descent.variables()))
        : moved.ended();
  }
}

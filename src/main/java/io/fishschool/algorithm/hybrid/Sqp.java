package io.fishschool.algorithm.hybrid;

import io.fishschool.algorithm.hybrid.Descent.Lesson;
import io.fishschool.algorithm.hybrid.Descent.Stage;
import io.fishschool.algorithm.hybrid.QuadraticProgram.Minimum;
import io.fishschool.algorithm.kernel.Turn;
import io.fishschool.problem.Batch;
import io.fishschool.problem.Solution;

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
  private static final double SOFT = 0.1;
  private static final double BLUR = 1e-8;
  private static final double HOPE = 1e4;

  private final Terrain terrain;

  Sqp(Terrain terrain) {
    this.terrain = terrain;
  }

  /** Takes a descent that has not ended one iteration further. */
  Descent iterate(Descent descent, Turn turn, Effort effort) {
    Probe probe = descent.stage().probe();
    Linearisation slopes = probe.at(descent.point(), descent.variables(), terrain, turn);
    boolean relaxed = descent.stage() == Stage.RELAXED;
    Curvature curvature = curvature(descent, slopes);
    effort.add(5L * descent.variables().length * descent.variables().length);
    Polytope polytope = relaxed ? slopes.box() : slopes.around(descent.point(), 0);
    Minimum minimum = QuadraticProgram.solve(curvature, slopes.gradient(), polytope, effort);
    if (minimum == null) {
      return restore(descent, slopes, turn, effort);
    }

    double[] multipliers = new double[minimum.multipliers().length];
    double[] penalties = new double[multipliers.length];
    Lesson last = descent.lesson();
    for (int k = 0; k < multipliers.length; k++) {
      multipliers[k] = slopes.perValue(k, minimum.multipliers()[k]);
      double needed = PENALTY * Math.abs(multipliers[k]);
      penalties[k] = last == null ? needed : Math.max(needed, (needed + last.penalties()[k]) / 2);
    }
    var line = new LineSearch(slopes, penalties, minimum.step());
    double cost = descent.point().cost()[0];
    Batch next = line.promise() > CONVERGED * Math.abs(cost) ? line.run(turn, effort) : null;
    var lesson =
        new Lesson(
            curvature,
            slopes.stepTo(next == null ? descent.point() : next),
            multipliers,
            slopes.lagrangian(multipliers),
            penalties,
            last == null);
    if (next == null) {
      return advance(descent, lesson, line.promise(), slopes, turn, effort);
    }
    Descent moved = descent.movedTo(next, lesson, little(line.gain(next), next, turn));
    boolean blurred = probe == Probe.FORWARD && Vectors.largest(lesson.step()) < BLUR;
    if (moved.idle() >= PATIENCE || blurred) {
      return advance(moved, lesson, blurred ? line.promise() : 0, slopes, turn, effort);
    }
    return !relaxed && Vectors.largest(lesson.step()) < NEAR && rivals(next, 0, turn)
        ? moved.seeing(Repair.settle(slopes, next, 1, turn, effort))
        : moved;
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
  private static boolean little(double gain, Batch point, Turn turn) {
    double cost = point.cost()[0];
    double behind = turn.best().feasible() ? cost - turn.best().cost() : 0;
    return gain < LITTLE * Math.abs(cost) || gain < HOPELESS * behind;
  }

  /** Whether a point could, with its last digits, become the best fish. */
  private static boolean rivals(Batch point, double promise, Turn turn) {
    Solution best = turn.best();
    return !best.feasible()
        || point.cost()[0] - HOPE * promise <= best.cost() + RIVAL * Math.abs(best.cost());
  }

  /** Goes on to the next stage that is worth its evaluations. */
  private static Descent advance(
      Descent descent,
      Lesson lesson,
      double promise,
      Linearisation slopes,
      Turn turn,
      Effort effort) {
    if (descent.stage() == Stage.RELAXED) {
      return descent.entering(Stage.COARSE, null);
    }
    Descent settled = descent.seeing(Repair.settle(slopes, descent.point(), 4, turn, effort));
    if (!rivals(settled.best(), settled.steps() > 0 ? Math.max(0, promise) : 0, turn)) {
      return settled.entering(Stage.DONE, null);
    }
    return switch (descent.stage()) {
      case COARSE -> settled.entering(Stage.FINE, lesson.withoutStep());
      case FINE ->
          settled.entering(
              settled.steps() > 0 && promise > LITTLE * Math.abs(descent.point().cost()[0])
                  ? Stage.AFRESH
                  : Stage.DONE,
              null);
      default -> settled.entering(Stage.DONE, null);
    };
  }

  /** Where the linearised constraints contradict each other, steps toward their least squares. */
  private static Descent restore(Descent descent, Linearisation slopes, Turn turn, Effort effort) {
    Batch point = descent.point();
    double before = slopes.distance(point);
    Polytope polytope = slopes.around(point, 0);
    double softness = SOFT * Math.min(1, before);
    for (int i = 0; i < 5 && before > 0; i++, softness *= 5) {
      double[] step = QuadraticProgram.nearest(polytope, softness, effort);
      if (step == null) {
        break;
      }
      Batch next = turn.evaluate(slopes.moved(point, 1, step));
      double after = slopes.distance(next);
      if (after < before) {
        Descent moved = descent.movedTo(next, null, after > RESTORED * before);
        return moved.idle() < PATIENCE ? moved : moved.entering(Stage.DONE, null);
      }
    }
    return descent.entering(Stage.DONE, null);
  }
}

package io.fishschool.algorithm.sqp;

import io.fishschool.algorithm.kernel.Domain;
import io.fishschool.algorithm.linalg.Vectors;
import io.fishschool.algorithm.qp.Hessian;
import io.fishschool.algorithm.qp.Polytope;
import io.fishschool.algorithm.qp.QuadraticProgram;
import io.fishschool.algorithm.qp.QuadraticProgram.Minimum;
import io.fishschool.algorithm.sqp.SqpState.LastStep;
import io.fishschool.algorithm.sqp.SqpState.Stage;
import io.fishschool.problem.Batch;
import io.fishschool.problem.Solution;
import org.jspecify.annotations.Nullable;

/** One iteration of sequential quadratic programming, after Han and Powell. */
public final class Sqp {
  private static final double PENALTY = 1.5;
  private static final double NEAR = 1e-3;
  private static final double CONVERGED = 1e-14;
  private static final double LITTLE = 1e-10;
  private static final double NEGLIGIBLE_SHARE = 1e-3;
  private static final double COMPETITIVE = 1e-6;
  private static final int PATIENCE = 3;
  private static final double RESTORED = 0.9;
  private static final double RESOLUTION = 1e-8;
  private static final double WIDE_RESOLUTION = 1e-5;
  private static final double OPTIMISM = 1e4;
  private static final double TEST_STEP = 1e-5;
  private static final int LAST_REPAIRS = 6;
  private static final int MOST_BATCHES_AHEAD = 4;

  private final Domain domain;
  private final boolean repairing;

  public Sqp(Domain domain, boolean repairing) {
    this.domain = domain;
    this.repairing = repairing;
  }

  /** Takes a descent that has not ended one iteration further. */
  public SqpState iterate(SqpState descent, SqpContext context) {
    FiniteDifference difference = descent.stage().difference;
    int[] variables = descent.variables();
    Batch point = descent.point();
    Batch probes = descent.probes();
    if (probes == null) {
      probes = context.evaluate(difference.around(point.x(), variables, domain));
    }
    Linearisation slopes = difference.slopes(point, probes, variables, domain, context);
    SqpState checked = descent;
    if (descent.stage() == Stage.UNCHECKED) {
      if (!slopes.predicts(context.evaluate(slopes.inward(TEST_STEP)))) {
        return descent.beginning(Stage.WIDE, variables);
      }
      checked = descent.beginning(Stage.FORWARD, variables);
    }
    // Where the discrete values alone break a constraint, no step of the others mends it.
    boolean hopeless =
        domain.discrete().length > 0
            && context.best().feasible()
            && slopes.breaksUnaffectedConstraint();
    return hopeless ? descent.ended() : step(checked, slopes, context);
  }

  private SqpState step(SqpState descent, Linearisation slopes, SqpContext context) {
    int size = descent.variables().length;
    Hessian hessian = hessian(descent, slopes);
    context.operations().add(5L * size * size);
    Polytope polytope =
        descent.stage() == Stage.RELAXED ? slopes.box() : slopes.around(descent.point(), 0);
    Minimum minimum =
        QuadraticProgram.solve(hessian, slopes.gradient(), polytope, context.operations());
    if (minimum == null) {
      return restore(descent, slopes, context);
    }

    LastStep last = descent.lastStep();
    double[] multipliers = slopes.perValue(minimum.multipliers());
    double[] penalties = penalties(multipliers, last);
    var line = new LineSearch(slopes, penalties, minimum.step());
    Batch next = null;
    Batch around = null;
    if (line.predictedGain() > CONVERGED * Math.abs(descent.point().cost()[0])) {
      Batch ahead = lookAhead(descent, slopes.moved(descent.point(), 1, minimum.step()), context);
      Batch full = ahead.size() == 1 ? ahead : ahead.select(0);
      next = line.run(full, context);
      around = ahead.size() > 1 && full.equals(next) ? ahead.slice(1, ahead.size()) : null;
    }
    double[] taken = slopes.stepTo(next == null ? descent.point() : next);
    double[] lagrangian = slopes.lagrangian(multipliers);
    var lastStep = new LastStep(hessian, taken, multipliers, lagrangian, penalties, last == null);
    if (next == null) {
      return nextStage(descent, lastStep, line.predictedGain(), slopes, context);
    }
    SqpState moved =
        descent.movedTo(next, around, lastStep, little(line.gain(next), next, context.best()));
    return review(moved, lastStep, line.predictedGain(), slopes, context);
  }

  /** Evaluates a point; where batches have room, with the probes that it may need. */
  private Batch lookAhead(SqpState descent, double[] x, SqpContext context) {
    FiniteDifference difference = descent.stage().difference;
    int points = difference.points(descent.variables().length);
    return context.batchSize() > 1 && points < MOST_BATCHES_AHEAD * context.batchSize()
        ? context.evaluate(Vectors.joined(x, difference.around(x, descent.variables(), domain)))
        : context.evaluate(x);
  }

  /** Decides what follows a step that gained. */
  private SqpState review(
      SqpState moved,
      LastStep lastStep,
      double predictedGain,
      Linearisation slopes,
      SqpContext context) {
    double length = Vectors.largest(lastStep.step());
    FiniteDifference difference = moved.stage().difference;
    boolean unresolved =
        (difference == FiniteDifference.FORWARD && length < RESOLUTION)
            || (difference == FiniteDifference.WIDE && length < WIDE_RESOLUTION);
    if (moved.idle() >= PATIENCE || unresolved) {
      return nextStage(moved, lastStep, unresolved ? predictedGain : 0, slopes, context);
    }
    boolean near = moved.stage() != Stage.RELAXED && length < NEAR;
    return near && competitive(moved.point(), 0, context.best())
        ? projected(moved, 1, slopes, context)
        : moved;
  }

  /** Powell's rule: above each multiplier, and slow to fall. */
  private static double[] penalties(double[] multipliers, @Nullable LastStep last) {
    double[] penalties = new double[multipliers.length];
    for (int k = 0; k < multipliers.length; k++) {
      double needed = PENALTY * Math.abs(multipliers[k]);
      penalties[k] = last == null ? needed : Math.max(needed, (needed + last.penalties()[k]) / 2);
    }
    return penalties;
  }

  private static Hessian hessian(SqpState descent, Linearisation slopes) {
    int size = descent.variables().length;
    LastStep lastStep = descent.lastStep();
    if (lastStep == null) {
      double slope = Vectors.length(slopes.gradient());
      return Hessian.uniform(size, slope > 0 ? slope / descent.radius() : 1);
    }
    double[] change = slopes.lagrangian(lastStep.multipliers());
    Vectors.add(change, -1, lastStep.lagrangian());
    double along =
        Vectors.dot(lastStep.step(), change) / Vectors.dot(lastStep.step(), lastStep.step());
    Hessian known =
        lastStep.first() && along > 0 && Double.isFinite(along)
            ? Hessian.uniform(size, along)
            : lastStep.hessian();
    return known.updated(lastStep.step(), change);
  }

  /** Whether a gain is lost in rounding, or far too small ever to catch up with the best fish. */
  private static boolean little(double gain, Batch point, Solution best) {
    double cost = point.cost()[0];
    double behind = best.feasible() ? cost - best.cost() : 0;
    return gain < LITTLE * Math.abs(cost) || gain < NEGLIGIBLE_SHARE * behind;
  }

  /** Whether a point could, with its last digits, become the best fish. */
  private static boolean competitive(Batch point, double predictedGain, Solution best) {
    return !best.feasible()
        || point.cost()[0] - OPTIMISM * predictedGain
            <= best.cost() + COMPETITIVE * Math.abs(best.cost());
  }

  /** Goes on to the next stage that is worth its evaluations. */
  private SqpState nextStage(
      SqpState descent,
      LastStep lastStep,
      double predictedGain,
      Linearisation slopes,
      SqpContext context) {
    if (descent.stage() == Stage.RELAXED) {
      return descent.point().violation()[0] > 0
          ? descent.beginning(Stage.UNCHECKED, descent.variables())
          : descent.finishing(Stage.UNCHECKED, null);
    }
    SqpState projected = projected(descent, LAST_REPAIRS, slopes, context);
    if (descent.stage() == Stage.WIDE) {
      return projected.beginning(Stage.FORWARD, domain.realAmong(descent.variables()));
    }
    boolean moved = descent.steps() > 0;
    if (!competitive(projected.best(), moved ? Math.max(0, predictedGain) : 0, context.best())) {
      return projected.ended();
    }
    if (descent.stage() == Stage.FORWARD) {
      return projected.finishing(Stage.CENTRAL, lastStep.withoutStep());
    }
    boolean stuck = moved && predictedGain > LITTLE * Math.abs(descent.point().cost()[0]);
    return descent.stage() == Stage.CENTRAL && stuck
        ? projected.finishing(Stage.RESET, null)
        : projected.ended();
  }

  private SqpState projected(
      SqpState descent, int tries, Linearisation slopes, SqpContext context) {
    return repairing
        ? descent.seeing(Repair.project(slopes, descent.point(), tries, context))
        : descent;
  }

  /** Takes the place of a step where the linearised constraints contradict each other. */
  private SqpState restore(SqpState descent, Linearisation slopes, SqpContext context) {
    Batch next = repairing ? Repair.restore(slopes, context) : null;
    SqpState moved = descent;
    if (next != null) {
      boolean little = slopes.distance(next) > RESTORED * slopes.distance(descent.point());
      moved = descent.movedTo(next, null, null, little);
      if (moved.idle() < PATIENCE) {
        return moved;
      }
    }
    return descent.stage() == Stage.WIDE
        ? moved.beginning(Stage.FORWARD, domain.realAmong(descent.variables()))
        : moved.ended();
  }
}

package io.fishschool.algorithm.sqp;

import io.fishschool.algorithm.linalg.OperationCount;
import io.fishschool.algorithm.linalg.SparseVector;
import io.fishschool.algorithm.linalg.Vectors;
import io.fishschool.algorithm.qp.LinearMinimum;
import io.fishschool.algorithm.qp.Polytope;
import io.fishschool.algorithm.qp.QuadraticProgram;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The limits that are active at a stationary point, to first order. Where they depend on each
 * other, as at a degenerate vertex, many sets of multipliers fit, and one of them may promise a
 * gain that another limit blocks. This works out what loosening each constraint alone does gain.
 * SQP's own multipliers cannot be trusted: dependent equalities make them huge, and along a flat
 * face they belong to the end of a step that was never taken.
 *
 * @param limits each 0 if it is active, and else infinite
 * @param gradient the cost's gradient
 * @param norms the length of each constraint's gradient
 */
record TangentCone(Polytope limits, double[] gradient, double[] norms) {
  /** A limit this near is active, as a share of the variables' scales. Tuned: by judgement. */
  private static final double ACTIVE = 1e-6;

  /** The same for a constraint that has a multiplier. Tuned: by judgement. */
  private static final double ACTIVE_IF_PRESSED = 1e-4;

  /**
   * Normals count as dependent where a combination of them is shorter than about this. Tuned: by
   * judgement, far above the error of central differences.
   */
  private static final double DEPENDENT = 1e-5;

  /** A limit with this share in such a combination belongs to it. Tuned: by judgement. */
  private static final double INVOLVED = 1e-3;

  /** How far a limit is moved. Tuned: by trial on MINLPLib, where 1 gave wrong gains. */
  private static final double SHIFT = 1e-3;

  /**
   * A longer step only uses the errors of the slopes, or has not come to its end. Derived: so far
   * goes a {@link LinearMinimum} along a millionth of the steepest slope.
   */
  private static final double LONGEST_STEP = 1;

  /**
   * If the unmoved limits allow a longer step, the point is too far from stationary to have prices.
   * Tuned: by judgement; so far it goes along a thousandth of the steepest slope.
   */
  private static final double STATIONARY_STEP = 1e3;

  /** A difference below this share of its terms is none. Tuned: by judgement. */
  private static final double CANCELLED = 1e-6;

  /** One below this share of the gradient's length cannot be told. Tuned: by judgement. */
  private static final double LEAST_GAIN = 1e-9;

  /** The most for which linear programs are solved. Tuned: by judgement, for about a second. */
  private static final int MOST_VARIABLES = 400;

  /** The most multiplications for all constraints. Tuned: by judgement, for about a second. */
  private static final double MOST_WORK = 1e9;

  /** The cone of the steps from a point. */
  static TangentCone of(Polytope steps, double[] multipliers, double[] gradient, double[] norms) {
    var cone = new Polytope(steps.normals().clone(), steps.low().clone(), steps.high().clone());
    for (int k = 0; k < steps.low().length; k++) {
      boolean row = k < norms.length;
      boolean equality = row && Double.isFinite(steps.low()[k]);
      double near = row && multipliers[k] != 0 ? ACTIVE_IF_PRESSED : ACTIVE;
      cone.high()[k] = equality || steps.high()[k] <= near ? 0 : Double.POSITIVE_INFINITY;
      cone.low()[k] =
          equality || (!row && steps.low()[k] >= -ACTIVE) ? 0 : Double.NEGATIVE_INFINITY;
      if (row && cone.high()[k] > 0) {
        cone.normals()[k] = SparseVector.ZERO;
      }
    }
    return new TangentCone(cone, gradient, norms);
  }

  /**
   * By how much the cost falls for each unit that each constraint's limit is raised. It is NaN
   * where that leaves no feasible point, or takes too long to find out.
   */
  double[] gains(double[] multipliers) {
    var work = new OperationCount();
    IntPredicate active = k -> norms[k] > 0 && limits.high()[k] == 0;
    if (!QuadraticProgram.dense(gradient.length, norms.length)) {
      IntPredicate known = active.and(dependent(work).negate());
      if (gradient.length > MOST_VARIABLES
          || IntStream.range(0, norms.length).allMatch(known.or(k -> multipliers[k] == 0))) {
        return Vectors.of(norms.length, k -> known.test(k) ? multipliers[k] : Double.NaN);
      }
    }
    LinearMinimum first = LinearMinimum.of(gradient, limits, work);
    LinearMinimum unmoved = first == null ? null : first.within(limits, work);
    if (unmoved == null || Vectors.largest(unmoved.point()) > STATIONARY_STEP) {
      return Vectors.filled(norms.length, Double.NaN);
    }
    return Vectors.of(
        norms.length,
        k ->
            active.test(k) && work.multiplications() < MOST_WORK
                ? refined(gain(k, unmoved, work), multipliers[k])
                : Double.NaN);
  }

  /** A multiplier that agrees has the better last digits, as SQP allows for the curvature. */
  private static double refined(double gain, double multiplier) {
    return Math.abs(gain - multiplier) <= CANCELLED * Math.abs(gain) ? multiplier : gain;
  }

  /** Independent limits can all be moved at will. Those that miss an arbitrary move are not. */
  private IntPredicate dependent(OperationCount work) {

    Polytope moved = copy();
    for (int k = 0; k < moved.low().length; k++) {
      if (moved.low()[k] == 0 || moved.high()[k] == 0) {
        moved.low()[k] = k < norms.length ? 2 + StrictMath.sin((double) k * k + 1) : 0;
        moved.high()[k] = moved.low()[k];
      }
    }
    double[] step = QuadraticProgram.nearest(moved, DEPENDENT, work);
    return k -> step == null || Math.abs(moved.normals()[k].dot(step) - moved.high()[k]) > INVOLVED;
  }

  /** The point is stationary only within a tolerance, so even the unmoved limits allow a step. */
  private double gain(int k, LinearMinimum unmoved, OperationCount work) {
    Polytope raised = copy();
    raised.low()[k] += SHIFT;
    raised.high()[k] += SHIFT;
    LinearMinimum moved = unmoved.within(raised, work);
    if (moved == null) {
      return Double.NaN;
    }
    double[] step = Vectors.difference(moved.point(), unmoved.point());
    if (Vectors.largest(step) > LONGEST_STEP) {
      return Double.NaN;
    }
    double gain = -Vectors.dot(gradient, step) / SHIFT;
    double terms = Vectors.length(Vectors.of(step.length, j -> gradient[j] * step[j] / SHIFT));
    if (Math.abs(gain) <= CANCELLED * terms) {
      return 0;
    }
    return Math.abs(gain) < LEAST_GAIN * Vectors.length(gradient) ? Double.NaN : gain / norms[k];
  }

  private Polytope copy() {
    return new Polytope(limits.normals(), limits.low().clone(), limits.high().clone());
  }
}

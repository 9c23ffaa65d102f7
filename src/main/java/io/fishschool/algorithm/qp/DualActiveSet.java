package io.fishschool.algorithm.qp;

import io.fishschool.algorithm.linalg.OperationCount;
import io.fishschool.algorithm.linalg.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Minimises {@code g'd + d'Hd / 2} over a polytope by the dual method of Goldfarb and Idnani: from
 * the free minimum, it makes the most broken limit hold until none is broken. So it needs no
 * feasible start, passes over redundant limits, and finds out when the limits contradict each
 * other.
 */
final class DualActiveSet {

  /**
   * A limit holds if it is missed by less than this share of the step's length. Tuned: by
   * judgement, about a hundred rounding errors.
   */
  private static final double ROUNDING = 1e-14;

  /**
   * A normal depends on the active ones if less than this share of its length lies outside their
   * span. Tuned: by judgement.
   */
  private static final double DEPENDENT = 1e-12;

  /**
   * A dependent limit that is missed by this much follows from the active ones. Tuned: by
   * judgement.
   */
  private static final double NEGLIGIBLE_MISS = 1e-11;

  /** The multiplications after which it gives up. Tuned: by judgement, to keep a step short. */
  private static final long MOST_WORK = 2_000_000_000;

  /**
   * It also gives up after adding so many limits for each that there is. Tuned: by judgement,
   * against cycling.
   */
  private static final int ROUNDS_PER_LIMIT = 10;

  /**
   * The passes over a vector that each active limit costs when another is added. Derived: two to
   * orthogonalise it, and about one to update the factors.
   */
  private static final int WORK_PER_ACTIVE = 3;

  /**
   * Finite differences make a limit that follows from others look missed by this share of the step.
   * Tuned: by trial on the ordinary problems.
   */
  private static final double SLOPE_ERROR = 1e-6;

  /**
   * Such a limit has less than this share of its normal outside the span of the active ones. Tuned:
   * by trial on the ordinary problems.
   */
  private static final double NEARLY_DEPENDENT = 1e-3;

  /**
   * A smaller program gains nothing from a {@link FullBasisActiveSet}. Tuned: by trial on MINLPLib.
   */
  private static final int LEAST_FOR_FULL_BASIS = 25;

  /** Nor does one that has more variables than this for each row. Tuned: by judgement. */
  private static final int VARIABLES_PER_ROW = 3;

  /** A larger one has no room for it. Tuned: by judgement. */
  private static final int MOST_FOR_FULL_BASIS = 600;

  /** The identity if the active set's basis has the curvature in it. */
  private final DenseHessian hessian;

  /** The number of coordinates that have a curvature of their own. */
  private final int curved;

  private final Polytope polytope;
  private final double softness;
  private final int rows;
  private final int dimension;
  private final ActiveSet active;
  private final boolean[] held;
  private final double[] step;
  private long work;

  /** A limit that is missed by no more than this holds. */
  double tolerance;

  /** With a softness as in {@link QuadraticProgram#nearest}, or 0. */
  DualActiveSet(DenseHessian hessian, double[] gradient, Polytope polytope, double softness) {
    this.polytope = polytope;
    this.softness = softness;
    this.rows = polytope.normals().length;
    this.dimension = polytope.dimension();
    this.step = new double[softness > 0 ? dimension + rows : dimension];
    boolean full =
        dimension >= LEAST_FOR_FULL_BASIS
            && step.length <= MOST_FOR_FULL_BASIS
            && VARIABLES_PER_ROW * rows >= dimension;
    this.active = full ? new FullBasisActiveSet(step.length, hessian) : new ActiveSet(step.length);
    this.hessian = full ? DenseHessian.IDENTITY : hessian;
    this.curved = hessian.factor().length;
    this.held = new boolean[rows + dimension];
    Vectors.add(step, -1, gradient);
    hessian.solveTransposed(step);
    hessian.solve(step);
  }

  /**
   * Goes on from where another ended, in another polytope. If an active limit has moved, {@link
   * #refine} must follow.
   */
  DualActiveSet(DualActiveSet solved, Polytope other) {
    this.hessian = solved.hessian;
    this.curved = solved.curved;
    this.polytope = other;
    this.softness = solved.softness;
    this.rows = solved.rows;
    this.dimension = solved.dimension;
    this.step = solved.step.clone();
    this.active = solved.active.copy();
    this.held = new boolean[rows + dimension];
    this.tolerance = solved.tolerance;
    this.work = (long) active.size * dimension;
    holdOnlyActive();
  }

  /** The minimum, or null if the limits contradict each other or it takes too much work. */
  @Nullable Minimum solve(OperationCount operations) {
    boolean solved = enforceAll();
    if (solved && active.size > 0 && curved > 0) {
      // Under a flat curvature the free minimum is far away, and the way back loses digits.
      refine();
      solved = enforceAll();
    }
    operations.add(work);
    if (!solved || !Double.isFinite(Vectors.dot(step, step))) {
      return null;
    }
    double[] multipliers = new double[rows];
    for (int i = 0; i < active.size; i++) {
      if (active.limits[i] < rows) {
        multipliers[active.limits[i]] = active.sides[i] * active.multipliers[i];
      }
    }
    return new Minimum(Arrays.copyOf(step, dimension), multipliers);
  }

  private boolean enforceAll() {
    for (int round = 0; round < ROUNDS_PER_LIMIT * held.length && work < MOST_WORK; round++) {
      int worst = -1;
      double side = 0;
      double most = Math.max(tolerance, ROUNDING * Vectors.length(step));
      for (int k = 0; k < held.length; k++) {
        if (!held[k]) {
          double value = value(k);
          double excess = Math.max(value - polytope.high()[k], polytope.low()[k] - value);
          if (excess > most) {
            most = excess;
            worst = k;
            side = value > polytope.high()[k] ? 1 : -1;
          }
        }
      }
      work += (long) rows * dimension;
      if (worst < 0) {
        return true;
      }
      if (!enforce(worst, side)) {
        return false;
      }
    }
    return false;
  }

  /** Moves until a limit holds, and lets go of those that stop pressing on the way. */
  private boolean enforce(int limit, double side) {
    double[] normal = normal(limit, side);
    double multiplier = 0;
    while (true) {
      work += (long) step.length * (curved + WORK_PER_ACTIVE * active.size);
      ActiveSet.Split split = active.split(normal);
      double square = split.square();
      double whole = split.whole();
      boolean independent = square > DEPENDENT * DEPENDENT * whole && !active.full();
      double excess = excess(limit, side);
      boolean implied =
          (!independent && excess <= NEGLIGIBLE_MISS)
              || (limit < rows
                  && square < NEARLY_DEPENDENT * NEARLY_DEPENDENT * whole
                  && excess <= SLOPE_ERROR * Vectors.length(step) + ROUNDING);
      if (implied && multiplier == 0) {
        held[limit] = true;
        return true;
      }
      double[] rates = active.combination(split.parts());
      int leaving = active.firstToVanish(rates);
      double toHold = independent ? excess / square : Double.POSITIVE_INFINITY;
      double amount =
          leaving < 0 ? toHold : Math.min(toHold, active.multipliers[leaving] / rates[leaving]);
      if (!Double.isFinite(amount)) {
        return false;
      }
      if (independent) {
        move(-amount, split.rest().clone());
      }
      active.lowerMultipliers(amount, rates);
      multiplier += amount;
      if (amount == toHold) {
        active.add(limit, side, multiplier, split);
        held[limit] = true;
        return true;
      }
      active.remove(leaving);
      // The limits that were passed over may have followed from the one that left.
      holdOnlyActive();
    }
  }

  private void holdOnlyActive() {
    Arrays.fill(held, false);
    for (int i = 0; i < active.size; i++) {
      held[active.limits[i]] = true;
    }
  }

  /** Moves exactly onto the active limits. */
  void refine() {
    if (active.size > 0) {
      double[] excesses = Vectors.of(active.size, i -> excess(active.limits[i], active.sides[i]));
      move(-1, active.shortest(excesses));
    }
  }

  private void move(double amount, double[] direction) {
    hessian.solve(direction);
    Vectors.add(step, amount, direction);
  }

  /** A limit's outward normal, in the coordinates in which the curvature is the identity. */
  private double[] normal(int limit, double side) {
    double[] normal = new double[step.length];
    if (limit < rows) {
      polytope.normals()[limit].addTo(normal, side);
      if (softness > 0) {
        normal[dimension + limit] = side * softness;
      }
    } else {
      normal[limit - rows] = side;
    }
    hessian.solveTransposed(normal);
    return normal;
  }

  private double value(int limit) {
    double slack = softness > 0 && limit < rows ? softness * step[dimension + limit] : 0;
    return polytope.value(limit, step) + slack;
  }

  private double excess(int limit, double side) {
    return side * (value(limit) - (side > 0 ? polytope.high() : polytope.low())[limit]);
  }
}

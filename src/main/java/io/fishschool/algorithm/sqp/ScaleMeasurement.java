package io.fishschool.algorithm.sqp;

import io.fishschool.algorithm.kernel.Domain;
import io.fishschool.algorithm.linalg.SparseVector;
import io.fishschool.algorithm.linalg.Vectors;
import io.fishschool.problem.internal.Batch;

/**
 * Finds each variable's scale from the values around a point, whatever its bounds and units. A good
 * difference step changes the functions by far more than rounding does, and yet hardly bends them.
 */
final class ScaleMeasurement {
  /** The scales at a point, the derivatives taken with them, and whether it is smooth. */
  record Measured(Scaling scaling, Derivatives derivatives, boolean smooth) {}

  /**
   * The first difference to aim for, as a share of a function's terms. It is near the cube root of
   * the machine epsilon, which suits central differences. Tuned: by trial on the ordinary problems.
   */
  private static final double FIRST_DIFFERENCE = 3e-6;

  /**
   * The second difference to stay under, likewise. Derived: about the square of {@link
   * #FIRST_DIFFERENCE}.
   */
  private static final double SECOND_DIFFERENCE = 1e-11;

  /**
   * A constraint's second difference may also be this share of its largest first one. Tuned: by
   * trial on the ordinary problems.
   */
  private static final double SECOND_TO_FIRST = 1e-4;

  /**
   * An offset never shrinks so far that it changes no constraint by this share of its terms. Tuned:
   * by trial on the ordinary problems.
   */
  private static final double VISIBLE = 1e-11;

  /**
   * The longest offset, as a share of the variable's range. Tuned: by trial on the ordinary
   * problems.
   */
  private static final double MOST_OF_RANGE = 1e-4;

  /** The shortest offset, as a share of the variable's magnitude. Tuned: by judgement. */
  private static final double LEAST_OF_MAGNITUDE = 1e-12;

  /** The shortest offset of a variable that is 0. Tuned: by judgement. */
  private static final double LEAST_OFFSET = 1e-200;

  /**
   * The next offset of a variable that changed nothing, as a share of its magnitude. Tuned: by
   * trial on the ordinary problems.
   */
  private static final double WITHOUT_EFFECT = 1e-2;

  /**
   * The largest factor by which an offset changes in one round. Tuned: by trial on the ordinary
   * problems.
   */
  private static final double MOST_CHANGE = 1e4;

  /**
   * The offsets have settled when none changes by more than this factor. Tuned: by trial on the
   * ordinary problems.
   */
  private static final double CLOSE_ENOUGH = 10;

  /** The most rounds of probes. Tuned: by trial on the ordinary problems. */
  private static final int ROUNDS = 6;

  private final Domain domain;
  private final Batch point;
  private final int[] variables;
  private final double[] magnitudes;

  ScaleMeasurement(Domain domain, Batch point, int[] variables) {
    this.domain = domain;
    this.point = point;
    this.variables = variables;
    this.magnitudes = Vectors.of(variables.length, i -> Math.abs(point.x()[variables[i]]));
  }

  /** Adapts the difference steps until they settle, beginning with those of an earlier scaling. */
  Measured measure(Scaling earlier, SqpContext context) {
    double[] offsets = new double[variables.length];
    for (int i = 0; i < offsets.length; i++) {
      double guess = FIRST_DIFFERENCE * (magnitudes[i] > 0 ? magnitudes[i] : unit(i));
      offsets[i] = allowed(i, earlier.measured() ? earlier.offsets()[i] : guess);
    }
    for (int round = 1; ; round++) {
      Derivatives derivatives =
          new Probes(domain, variables, FiniteDifference.CENTRAL, offsets)
              .differentiate(point, null, context);
      double[] adapted = adapt(offsets, derivatives);
      if (round == ROUNDS || within(CLOSE_ENOUGH, offsets, adapted)) {
        boolean smooth = Smoothness.holds(domain, point, variables, adapted, derivatives, context);
        return new Measured(new Scaling(sizes(adapted, derivatives), adapted), derivatives, smooth);
      }
      offsets = adapted;
    }
  }

  /** Whether no entry differs from its counterpart by more than a factor. */
  static boolean within(double factor, double[] a, double[] b) {
    boolean all = true;
    for (int i = 0; i < a.length; i++) {
      all &= a[i] <= factor * b[i] && b[i] <= factor * a[i];
    }
    return all;
  }

  /** Better steps for central differences, given the derivatives that these ones gave. */
  double[] adapt(double[] offsets, Derivatives derivatives) {
    double[] seen = new double[offsets.length];
    double[] limits = Vectors.filled(offsets.length, MOST_CHANGE);
    for (int k = 0; k < domain.constraints(); k++) {
      addConstraint(k, offsets, derivatives, seen, limits);
    }
    double terms = derivatives.costTerms(point.cost()[0], magnitudes);
    double[] adapted = new double[offsets.length];
    for (int i = 0; i < adapted.length; i++) {
      double h = offsets[i];
      double first = terms > 0 ? Math.abs(derivatives.gradient()[i]) * h / terms : 0;
      double second = terms > 0 ? Math.abs(derivatives.curvatures()[i]) * h * h / terms : 0;
      double forCost =
          first + second > 0
              ? FIRST_DIFFERENCE / first
              : (seen[i] > 0 ? FIRST_DIFFERENCE : WITHOUT_EFFECT)
                  * Math.max(magnitudes[i], unit(i))
                  / h;
      double wanted = seen[i] > 0 ? Math.max(forCost, FIRST_DIFFERENCE / seen[i]) : forCost;
      double factor = Math.min(wanted, Math.min(limits[i], Math.sqrt(SECOND_DIFFERENCE / second)));
      factor = seen[i] > 0 ? Math.max(factor, Math.min(1, VISIBLE / seen[i])) : factor;
      factor = derivatives.undefined().get(i) ? Math.min(factor, 1 / (2 * CLOSE_ENOUGH)) : factor;
      adapted[i] = allowed(i, h * (factor > 1 / MOST_CHANGE ? factor : 1 / MOST_CHANGE));
    }
    return adapted;
  }

  /** Raises how clearly each variable is seen to act, and lowers how much its step may grow. */
  private void addConstraint(
      int k, double[] offsets, Derivatives derivatives, double[] seen, double[] limits) {
    SparseVector slopes = derivatives.jacobian()[k];
    double terms = Math.abs(point.constraints()[k]) + derivatives.terms(k, magnitudes);
    double largest = 0;
    for (int e = 0; e < slopes.size(); e++) {
      largest = Math.max(largest, Math.abs(slopes.values()[e]) * offsets[slopes.indices()[e]]);
    }
    for (int e = 0; e < slopes.size(); e++) {
      int i = slopes.indices()[e];
      double first = Math.abs(slopes.values()[e]) * offsets[i];
      double second =
          Math.abs(derivatives.constraintCurvatures()[k].values()[e]) * offsets[i] * offsets[i];
      seen[i] = Math.max(seen[i], terms > 0 ? first / terms : FIRST_DIFFERENCE);
      if (second > 0 && terms > 0) {
        double limit =
            Math.max(
                Math.sqrt(SECOND_DIFFERENCE * terms / second), SECOND_TO_FIRST * largest / second);
        limits[i] = Math.min(limits[i], limit);
      }
    }
  }

  private double allowed(int i, double offset) {
    double least = Math.max(LEAST_OFFSET, LEAST_OF_MAGNITUDE * magnitudes[i]);
    return Math.max(least, Math.min(MOST_OF_RANGE * domain.range()[variables[i]], offset));
  }

  /** A length to try where nothing suggests one. */
  private double unit(int i) {
    return Math.min(1, domain.range()[variables[i]]);
  }

  /** Each variable's value, or the longer way over which it changes a function by all its terms. */
  double[] sizes(double[] offsets, Derivatives derivatives) {
    boolean[] constrained = new boolean[offsets.length];
    for (SparseVector row : derivatives.jacobian()) {
      for (int i : row.indices()) {
        constrained[i] = true;
      }
    }
    double[] sizes = new double[offsets.length];
    for (int i = 0; i < sizes.length; i++) {
      boolean acts =
          constrained[i] || derivatives.gradient()[i] != 0 || derivatives.curvatures()[i] != 0;
      double size = Math.max(magnitudes[i], acts ? offsets[i] / FIRST_DIFFERENCE : unit(i));
      sizes[i] = Math.min(domain.range()[variables[i]], size);
    }
    return sizes;
  }
}

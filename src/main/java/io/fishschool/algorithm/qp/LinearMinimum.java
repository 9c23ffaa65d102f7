package io.fishschool.algorithm.qp;

import io.fishschool.algorithm.linalg.OperationCount;
import io.fishschool.algorithm.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The least of a linear cost over a bounded polytope whose coordinates are about 1. It is that of a
 * quadratic program with next to no curvature, so a narrower bound takes only a few more steps.
 */
public final class LinearMinimum {

  /**
   * The steepest slope, where the curvature is 1. Tuned: by trial on MINLPLib, with seeds 1 and 2.
   */
  private static final double STEEPEST = 1e6;

  /** A limit may be missed by this much. Derived: some hundred rounding errors of that slope. */
  public static final double TOLERANCE = 1e-7;

  private final DualActiveSet solver;
  private final Polytope polytope;
  private final double[] point;

  private LinearMinimum(DualActiveSet solver, Polytope polytope, double[] point) {
    this.solver = solver;
    this.polytope = polytope;
    this.point = point;
  }

  /** The minimum, or null if the limits contradict each other. */
  public static @Nullable LinearMinimum of(
      double[] slopes, Polytope polytope, OperationCount work) {
    double steepest = Vectors.largest(slopes);
    var solver =
        new DualActiveSet(
            DenseHessian.IDENTITY,
            Vectors.times(steepest > 0 ? STEEPEST / steepest : 0, slopes),
            polytope,
            0);
    solver.tolerance = TOLERANCE;
    return solved(solver, polytope, work);
  }

  private static @Nullable LinearMinimum solved(
      DualActiveSet solver, Polytope polytope, OperationCount work) {
    Minimum minimum = solver.solve(work);
    return minimum == null ? null : new LinearMinimum(solver, polytope, minimum.step());
  }

  /** The minimum once a coordinate, which is at no bound, must rise or fall to this one. */
  public @Nullable LinearMinimum moving(int coordinate, double bound, OperationCount work) {
    var narrower =
        new Polytope(polytope.normals(), polytope.low().clone(), polytope.high().clone());
    (bound > point[coordinate] ? narrower.low() : narrower.high())
            [polytope.normals().length + coordinate] =
        bound;
    return solved(new DualActiveSet(solver, narrower), narrower, work);
  }

  /**
   * The minimum once any limits have moved by a little, to more digits. It also enforces those that
   * were passed over on the way here, as far from the polytope a limit can seem to follow from the
   * others.
   */
  public @Nullable LinearMinimum within(Polytope moved, OperationCount work) {
    var next = new DualActiveSet(solver, moved);
    next.tolerance = TOLERANCE * TOLERANCE;
    next.refine();
    return solved(next, moved, work);
  }

  /** Where it is. Never write to it. */
  public double[] point() {
    return point;
  }
}

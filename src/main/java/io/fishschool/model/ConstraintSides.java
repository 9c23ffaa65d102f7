package io.fishschool.model;

import io.fishschool.model.expression.Program;
import io.fishschool.problem.Model;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The two sides of each constraint, which tell its scale where their difference cannot. */
final class ConstraintSides {
  private final Program program;
  private final ConstraintSection constraints;
  private final int inputs;
  private @Nullable Model sides;

  /** {@code inputs} is the number of variables and simulator outputs. */
  ConstraintSides(Program program, ConstraintSection constraints, int inputs) {
    this.program = program;
    this.constraints = constraints;
    this.inputs = inputs;
  }

  /** For each constraint, a side that has a value without the simulator, or else 0. */
  double[] limits(double[] x) {
    double[] known = Arrays.copyOf(x, inputs);
    Arrays.fill(known, x.length, inputs, Double.NaN);
    double[] limits = new double[constraints.constraints().size()];
    double[] both = new double[2 * limits.length];
    if (limits.length > 0) {
      compiled().evaluate(known, both);
    }
    for (int k = 0; k < limits.length; k++) {
      double left = both[2 * k];
      double right = both[2 * k + 1];
      limits[k] = Double.isFinite(right) ? right : Double.isFinite(left) ? left : 0;
    }
    return limits;
  }

  private synchronized Model compiled() {
    if (sides == null) {
      sides = program.compile(constraints.sides());
    }
    return sides;
  }
}

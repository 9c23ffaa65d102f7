package io.fishschool.cli.terminal;

import io.fishschool.catalog.OpenProblem;
import io.fishschool.model.ProblemFile;
import io.fishschool.problem.Problem;
import io.fishschool.problem.Solution;
import io.fishschool.problem.Variable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Which constraints are active (binding) at a design, whatever their scale. */
final class ActiveConstraints {
  private static final double NEAR = 1e-6;
  private static final double ROUNDING = 1e-12;
  private static final double WIDE = 1e6;

  private ActiveConstraints() {}

  /**
   * For each constraint, the margin up to which it binds: what moving every real variable by a
   * millionth would change it by. A simulator is not run for that, so its constraints bind within a
   * millionth of their limit. Where the limit is 0 or unknown, they bind within 1e-6.
   */
  static double[] thresholds(Solution best, @Nullable OpenProblem open) {
    ProblemFile file = open == null ? null : open.file();
    double[] limits =
        file == null ? new double[best.problem().constraints().size()] : file.limits(best.x());
    double[] thresholds = new double[limits.length];
    if (open != null && open.formulasOnly()) {
      // Discrete variables are not moved, and 0.1 + 0.2 must still bind at 0.3.
      Arrays.setAll(thresholds, k -> ROUNDING * Math.abs(limits[k]));
      for (int j = 0; thresholds.length > 0 && j < best.problem().dimension(); j++) {
        addSensitivity(open.problem(), best, j, thresholds);
      }
    } else {
      Arrays.setAll(thresholds, k -> limits[k] == 0 ? NEAR : NEAR * Math.abs(limits[k]));
    }
    return thresholds;
  }

  private static void addSensitivity(Problem problem, Solution best, int j, double[] thresholds) {
    Variable variable = problem.spec().variables().get(j);
    if (variable.discrete()) {
      return;
    }
    double[] x = best.x();
    double size = size(variable, x[j]);
    x[j] += x[j] + NEAR * size <= variable.upper() ? NEAR * size : -NEAR * size;
    Solution nudged = problem.evaluate(x);
    for (int k = 0; nudged.valid() && k < thresholds.length; k++) {
      thresholds[k] += Math.abs(nudged.constraint(k) - best.constraint(k));
    }
  }

  /** An open, very wide or logarithmic range says nothing of a variable's size. Its value does. */
  private static double size(Variable variable, double value) {
    double range = variable.upper() - variable.lower();
    return variable.logScale() || range >= WIDE
        ? Math.abs(value)
        : Math.min(range, Math.max(1, Math.abs(value)));
  }
}

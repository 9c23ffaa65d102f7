package io.fishschool.cli;

import io.fishschool.catalog.OpenProblem;
import io.fishschool.problem.Problem;
import io.fishschool.problem.Solution;
import io.fishschool.problem.Variable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Which constraints a design presses against, whatever their scale. */
final class Binding {
  private static final double NEAR = 1e-6;

  private Binding() {}

  /**
   * For each constraint, the margin up to which it binds: what moving every real variable by a
   * millionth of its range would change it by. A simulator is not run for that, so its constraints
   * bind within a millionth of their limit.
   */
  static double[] thresholds(Solution best, @Nullable OpenProblem open) {
    double[] thresholds = new double[best.problem().constraints().size()];
    if (open != null && open.formulasOnly()) {
      for (int j = 0; thresholds.length > 0 && j < best.problem().dimension(); j++) {
        addSensitivity(open.problem(), best, j, thresholds);
      }
    } else {
      Arrays.setAll(thresholds, k -> NEAR);
    }
    return thresholds;
  }

  private static void addSensitivity(Problem problem, Solution best, int j, double[] thresholds) {
    Variable variable = problem.spec().variables().get(j);
    if (variable.discrete()) {
      return;
    }
    double[] x = best.x();
    double nudge = NEAR * (variable.upper() - variable.lower());
    x[j] += x[j] + nudge <= variable.upper() ? nudge : -nudge;
    Solution nudged = problem.evaluate(x);
    for (int k = 0; nudged.valid() && k < thresholds.length; k++) {
      thresholds[k] += Math.abs(nudged.constraint(k) - best.constraint(k));
    }
  }
}

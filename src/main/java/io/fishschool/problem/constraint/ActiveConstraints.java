package io.fishschool.problem.constraint;

import io.fishschool.problem.Constraint;
import io.fishschool.problem.Problem;
import io.fishschool.problem.Solution;
import io.fishschool.problem.Variable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Which constraints are active (binding) at a design, whatever their scale. */
public final class ActiveConstraints {
  /** For a problem that is known only by its events. */
  public static final ActiveConstraints BY_MARGIN = new ActiveConstraints(null, null);

  private static final double NEAR = 1e-6;
  private static final double ROUNDING = 1e-12;
  private static final double WIDE = 1e6;

  private final @Nullable Problem formulas;
  private final @Nullable UnaryOperator<double[]> limitsAt;

  /**
   * The rule for one problem.
   *
   * @param formulas the problem, if it may be evaluated outside a run
   * @param limitsAt each constraint's limit at a point, if those are known
   */
  public ActiveConstraints(@Nullable Problem formulas, @Nullable UnaryOperator<double[]> limitsAt) {
    this.formulas = formulas;
    this.limitsAt = limitsAt;
  }

  /**
   * The indices of those that hold and bind.
   *
   * @param priced the names of those that have a shadow price, and so bind whatever their margin
   */
  public BitSet at(Solution best, Set<String> priced) {
    var binding = new BitSet();
    double[] thresholds = best.valid() ? thresholds(best) : new double[0];
    for (int k = 0; k < thresholds.length; k++) {
      Constraint constraint = best.problem().constraints().get(k);
      double margin = best.margin(k);
      boolean tight =
          constraint.equality() || margin <= thresholds[k] || priced.contains(constraint.name());
      binding.set(k, margin >= 0 && tight);
    }
    return binding;
  }

  /**
   * For each constraint, the margin up to which it binds: what moving every real variable by a
   * millionth would change it by. A simulator is not run for that, so its constraints bind within a
   * millionth of their limit. Where the limit is 0 or unknown, they bind within 1e-6.
   */
  private double[] thresholds(Solution best) {
    double[] limits =
        limitsAt == null
            ? new double[best.problem().constraints().size()]
            : limitsAt.apply(best.x());
    double[] thresholds = new double[limits.length];
    if (formulas != null) {
      // Discrete variables are not moved, and 0.1 + 0.2 must still bind at 0.3.
      Arrays.setAll(thresholds, k -> ROUNDING * Math.abs(limits[k]));
      for (int j = 0; thresholds.length > 0 && j < best.problem().dimension(); j++) {
        addSensitivity(formulas, best, j, thresholds);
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

package io.fishschool.model;

import io.fishschool.model.expression.Parser.Condition;
import io.fishschool.model.expression.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The two sides of each constraint, which tell its scale where their difference cannot.
 *
 * @param formulas those of the file
 * @param conditions one for each constraint
 * @param inputs the number of variables and simulator outputs
 */
record ConstraintSides(Formulas formulas, List<Condition> conditions, int inputs) {
  /** For each constraint, a side that has a value without the simulator, or else 0. */
  double[] limits(double[] x) {
    var terms = new ArrayList<Term>();
    for (Condition condition : conditions) {
      terms.add(condition.left());
      terms.add(condition.right());
    }
    double[] known = Arrays.copyOf(x, inputs);
    Arrays.fill(known, x.length, inputs, Double.NaN);
    double[] sides = new double[terms.size()];
    formulas.compile(terms).evaluate(known, sides);
    double[] limits = new double[conditions.size()];
    for (int k = 0; k < limits.length; k++) {
      double left = sides[2 * k];
      double right = sides[2 * k + 1];
      limits[k] = Double.isFinite(right) ? right : Double.isFinite(left) ? left : 0;
    }
    return limits;
  }
}

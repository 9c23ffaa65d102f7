package io.fishschool.cli.terminal;

import static io.fishschool.problem.Text.number;

import io.fishschool.catalog.OpenProblem;
import io.fishschool.event.Result;
import io.fishschool.problem.ActiveConstraints;
import io.fishschool.problem.Constraint;
import io.fishschool.problem.ProblemSpec;
import io.fishschool.problem.Sense;
import io.fishschool.problem.Solution;
import io.fishschool.problem.Text;
import io.fishschool.problem.Variable;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A result for a person to read. Variables have all their digits, so that they can be reused. */
public final class ResultText {
  private static final int OBJECTIVE_DIGITS = 12;
  private static final int MARGIN_DIGITS = 4;
  private static final int HEADS_SHOWN = 5;

  private ResultText() {}

  public static String of(Result result, @Nullable OpenProblem problem) {
    Solution best = result.best();
    var text =
        new StringBuilder(
            Text.printable(best.problem().toString()) + ": " + headline(result) + "\n");
    if (best.valid()) {
      text.append("\nvariables\n").append(variables(best));
      if (!best.problem().constraints().isEmpty()) {
        text.append("\nconstraints\n")
            .append(
                constraints(
                    result,
                    problem == null ? ActiveConstraints.BY_MARGIN : problem.activeConstraints()))
            .append(DiagnosticsText.shadowPrices(result));
      }
    }
    text.append('\n')
        .append(DiagnosticsText.verdict(result))
        .append(result.unbounded() ? "" : alternatives(result));
    return text
        + result.algorithm()
        + ", seed "
        + result.seed()
        + ": "
        + result.iterations()
        + " iterations, "
        + result.evaluations()
        + " evaluations, "
        + ending(result)
        + "\n";
  }

  private static String headline(Result result) {
    if (result.unbounded()) {
      return "UNBOUNDED, so there is no optimum. " + DiagnosticsText.runaway(result);
    }
    Solution best = result.best();
    String objective = number(best.objective(), OBJECTIVE_DIGITS);
    if (best.feasible()) {
      return "feasible, "
          + (best.problem().sense() == Sense.MINIMIZE ? "least" : "greatest")
          + " objective found "
          + objective;
    }
    return best.valid()
        ? "INFEASIBLE. The least violating point has violation "
            + number(best.violation(), MARGIN_DIGITS)
            + " and objective "
            + objective
        : "INFEASIBLE. No point had a finite objective and finite constraints";
  }

  private static TextTable variables(Solution best) {
    var table = new TextTable("  ");
    double[] x = best.x();
    for (int j = 0; j < x.length; j++) {
      Variable variable = best.problem().variables().get(j);
      table.row(variable.name(), number(x[j]), place(variable, x[j]));
    }
    return table;
  }

  private static String place(Variable variable, double value) {
    if (variable.lower() == variable.upper()) {
      return "fixed";
    }
    return value == variable.lower() ? "at its min" : value == variable.upper() ? "at its max" : "";
  }

  private static TextTable constraints(Result result, ActiveConstraints active) {
    var table = new TextTable("  ");
    Solution best = result.best();
    ProblemSpec problem = best.problem();
    BitSet binding = active.at(best, result.diagnostics().shadowPrices().keySet());
    for (int k = 0; k < problem.constraints().size(); k++) {
      Constraint constraint = problem.constraints().get(k);
      double margin = best.margin(k);
      String state = margin < 0 ? "VIOLATED" : binding.get(k) ? "binds" : "";
      if (constraint.equality()) {
        String band = number(problem.bands().width(k), MARGIN_DIGITS);
        table.row(
            constraint.name(),
            "residual " + number(best.constraint(k), MARGIN_DIGITS),
            state + " (equality, " + (margin < 0 ? "not " : "") + "within " + band + ")");
      } else {
        table.row(constraint.name(), "margin " + number(margin, MARGIN_DIGITS), state);
      }
    }
    return table;
  }

  private static String alternatives(Result result) {
    List<Solution> optima = result.optima();
    return optima == null ? heads(result.heads()) : OptimaText.of(optima);
  }

  private static String heads(List<Solution> heads) {
    List<String> values =
        heads.stream()
            .filter(Solution::feasible)
            .map(head -> number(head.objective(), 7))
            .distinct()
            .toList();
    if (values.size() < 2) {
      return "";
    }
    return "feasible heads of sub-schools: "
        + String.join(", ", values.subList(0, Math.min(HEADS_SHOWN, values.size())))
        + (values.size() > HEADS_SHOWN ? ", ..." : "")
        + " (in full with --json)\n";
  }

  private static String ending(Result result) {
    return switch (result.stopReason()) {
      case ITERATIONS, EVALUATIONS -> "budget used";
      case TARGET -> "target reached";
      case TIME -> "time up";
      case REQUESTED -> "stopped early";
      case FAILED -> "FAILED";
      case PATIENCE -> "no more gain";
      case UNBOUNDED -> "no optimum";
    };
  }
}

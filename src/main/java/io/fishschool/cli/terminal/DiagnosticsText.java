package io.fishschool.cli.terminal;

import static io.fishschool.problem.Text.number;

import io.fishschool.event.Result;
import io.fishschool.problem.Constraint;
import io.fishschool.problem.Solution;
import io.fishschool.problem.Text;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** How far to trust a result, for a person to read. */
final class DiagnosticsText {
  private static final int PRICE_DIGITS = 6;
  private static final int NAMES_SHOWN = 5;

  private DiagnosticsText() {}

  /** Why an unbounded problem has no optimum. */
  static String runaway(Result result) {
    List<String> names = result.runawayVariables();
    return "The objective keeps improving "
        + (names.isEmpty()
            ? "near this point, as at a division by 0"
            : "as " + list(names) + (names.size() == 1 ? " runs off" : " run off"));
  }

  /** A section with each shadow price and what it means; empty if there is none. */
  static String shadowPrices(Result result) {
    Map<String, Double> prices = result.diagnostics().shadowPrices();
    List<Constraint> constraints = result.best().problem().constraints();
    ToDoubleFunction<Constraint> price = it -> prices.getOrDefault(it.name(), 0.0);
    var table = new TextTable("  ");
    for (NamedGroup group : NamedGroup.ofConstraints(result.best().problem())) {
      List<Constraint> priced =
          group.positions().stream()
              .map(constraints::get)
              .filter(it -> prices.containsKey(it.name()))
              .sorted(
                  Comparator.comparingDouble(
                      it -> group.isLong() ? -Math.abs(price.applyAsDouble(it)) : 0))
              .toList();
      int shown = group.isLong() ? Math.min(NAMES_SHOWN, priced.size()) : priced.size();
      for (Constraint constraint : priced.subList(0, shown)) {
        double value = price.applyAsDouble(constraint);
        table.row(constraint.name(), number(value, PRICE_DIGITS), meaning(constraint, value));
      }
      if (shown < priced.size()) {
        table.row(
            group.name(),
            "",
            (priced.size() - shown) + " more, none of them larger, are in --json");
      }
    }
    return prices.isEmpty() ? "" : "\nshadow prices, for small changes\n" + table;
  }

  private static String meaning(Constraint constraint, double price) {
    String change = constraint.equality() ? "its right side is raised" : "it is loosened";
    return price == 0
        ? "the objective stays as it is when " + change
        : "the objective %s by this much for each unit that %s"
            .formatted(price < 0 ? "falls" : "rises", change);
  }

  /** A line each for the convergence, the starts that agree and the variables on a bound. */
  static String verdict(Result result) {
    if (!result.best().valid()) {
      return "";
    }
    return convergence(result) + (result.unbounded() ? "" : starts(result) + bounds(result.best()));
  }

  private static String convergence(Result result) {
    long last = result.diagnostics().lastGain();
    return switch (result.diagnostics().convergence()) {
      case CONVERGED -> "converged: no small step improves this point\n";
      case IMPROVING ->
          "NOT CONVERGED: still gaining at evaluation "
              + last
              + ", so a longer run may do better\n";
      case STALLED ->
          "stalled: no gain since evaluation "
              + last
              + ", but nothing shows that this is an optimum\n";
      case UNBOUNDED ->
          "UNBOUNDED: this point is no answer. Add the bound or constraint that is missing, or check the objective's sign\n";
      case UNKNOWN -> "";
    };
  }

  private static String starts(Result result) {
    int agreeing = result.diagnostics().agreeingStarts();
    int starts = result.diagnostics().starts();
    if (agreeing == 0 || !result.best().feasible()) {
      return "";
    }
    return "%s of %s separate %s ended here%s\n"
        .formatted(
            agreeing,
            starts,
            starts == 1 ? "start" : "starts",
            agreeing > 1 ? "" : ", so a better optimum may lie elsewhere");
  }

  private static String bounds(Solution best) {
    List<String> names = best.variablesAtBounds();
    return names.isEmpty() ? "" : "on a bound: " + list(names) + "\n";
  }

  private static String list(List<String> names) {
    int shown = Math.min(NAMES_SHOWN, names.size());
    return String.join(", ", names.stream().limit(shown).map(Text::quote).toList())
        + (shown < names.size() ? " and " + (names.size() - shown) + " more" : "");
  }
}

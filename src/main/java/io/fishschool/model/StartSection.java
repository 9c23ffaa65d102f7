package io.fishschool.model;

import static io.fishschool.problem.Text.number;
import static io.fishschool.problem.Text.quote;

import io.fishschool.model.document.Node;
import io.fishschool.model.expression.SymbolTable;
import io.fishschool.problem.Text;
import io.fishschool.problem.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads {@code start}: one known design, or a list of them, by variable name. */
final class StartSection {
  private StartSection() {}

  static List<double[]> read(Node start, List<Variable> variables, Formulas formulas) {
    var index = new LinkedHashMap<String, Integer>();
    for (Variable variable : variables) {
      index.put(SymbolTable.key(variable.name()), index.size());
    }
    var designs = new ArrayList<double[]>();
    for (Node design : start.oneOrMany()) {
      String what = "starting point " + (designs.size() + 1);
      if (!design.isMapping()) {
        throw design.error(
            what + " must give its values by name, as {" + variables.get(0).name() + ": 1, ...}.");
      }
      designs.add(design(design, what, variables, index, formulas));
    }
    return designs;
  }

  private static double[] design(
      Node design,
      String what,
      List<Variable> variables,
      Map<String, Integer> index,
      Formulas formulas) {
    double[] x = new double[variables.size()];
    Arrays.fill(x, Double.NaN);
    for (Node.Entry entry : design.entries(what)) {
      Integer j = index.get(SymbolTable.key(entry.name()));
      if (j == null) {
        throw entry.key().error(Text.unknown("variable", entry.name(), index.keySet()));
      }
      x[j] = formulas.number(entry.value(), quote(entry.name()) + " of " + what);
      if (!variables.get(j).allows(x[j])) {
        throw entry
            .value()
            .error(
                quote(entry.name())
                    + " cannot start at "
                    + number(x[j])
                    + ". "
                    + advice(variables.get(j), x[j]));
      }
    }
    for (int j = 0; j < x.length; j++) {
      if (Double.isNaN(x[j])) {
        throw design.error(
            what
                + " has no value for "
                + quote(variables.get(j).name())
                + ". Give every variable.");
      }
    }
    return x;
  }

  private static String advice(Variable variable, double value) {
    boolean outside = value < variable.lower() || value > variable.upper();
    if (outside && variable.bounded()) {
      return "It lies from " + number(variable.lower()) + " to " + number(variable.upper()) + ".";
    }
    if (outside) {
      return value < variable.lower()
          ? "Its min is " + number(variable.lower()) + "."
          : "Its max is " + number(variable.upper()) + ".";
    }
    if (variable.step() > 0) {
      double anchor =
          Double.isFinite(variable.lower())
              ? variable.lower()
              : Double.isFinite(variable.upper()) ? variable.upper() : 0;
      return "It goes from " + number(anchor) + " by " + number(variable.step()) + ".";
    }
    if (!variable.discrete()) {
      return "Its values lie between -1e150 and 1e150.";
    }
    Comparator<Double> byDistance = Comparator.comparingDouble(other -> Math.abs(other - value));
    double nearest = variable.values().stream().min(byDistance).orElseThrow();
    return "The nearest of its values is " + number(nearest) + ".";
  }
}

package io.fishschool.problem;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The variables that a {@link Problem.Builder} has collected. */
final class VariableList {
  private final List<Variable> variables = new ArrayList<>();
  private final Set<String> names = new LinkedHashSet<>();

  /** Takes a name for a variable or a constraint. */
  static void claim(String what, String name, Set<String> taken) {
    if (name.isBlank()) {
      throw new BadInputException(what + " " + (taken.size() + 1) + " needs a name.");
    }
    if (taken.size() == Problem.MOST) {
      throw new BadInputException("a problem may have at most " + Problem.MOST + " " + what + "s.");
    }
    if (!taken.add(name)) {
      throw new BadInputException(
          "there are two " + what + "s named " + Text.quote(name) + ". Rename one.");
    }
  }

  /** The least and the greatest long are no bound. */
  static double bound(long whole) {
    return whole == Long.MIN_VALUE
        ? Double.NEGATIVE_INFINITY
        : whole == Long.MAX_VALUE ? Double.POSITIVE_INFINITY : (double) whole;
  }

  List<Variable> all() {
    return variables;
  }

  Set<String> names() {
    return names;
  }

  void add(Variable variable) {
    claim("variable", variable.name(), names);
    variables.add(variable);
  }

  /** Of one variable, or of a whole family. */
  void useLogScale(String name) {
    List<Integer> found = ElementName.find(name, List.copyOf(names));
    if (found.isEmpty()) {
      throw new BadInputException(Text.unknown("variable", name, names));
    }
    for (int j : found) {
      variables.set(j, variables.get(j).onLogScale());
    }
  }

  void checkStart(String place, double[] x) {
    if (x.length != variables.size()) {
      throw new BadInputException(
          place + " has " + x.length + " values for " + variables.size() + " variables.");
    }
    for (int j = 0; j < x.length; j++) {
      if (!variables.get(j).allows(x[j])) {
        throw new BadInputException(
            place
                + ": "
                + Text.number(x[j])
                + " is not allowed for "
                + Text.printable(variables.get(j).toString())
                + ".");
      }
    }
  }
}

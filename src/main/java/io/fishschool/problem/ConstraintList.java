package io.fishschool.problem;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The constraints that a {@link Problem.Builder} has collected, and their functions. */
final class ConstraintList {
  private final List<Constraint> constraints = new ArrayList<>();
  private final Set<String> names = new LinkedHashSet<>();
  private final List<Double> limits = new ArrayList<>();

  /** By index, for those that the model does not compute. */
  private final Map<Integer, ToDoubleFunction<double[]>> functions = new TreeMap<>();

  private final Set<Integer> required = new TreeSet<>();

  List<Constraint> all() {
    return constraints;
  }

  /** Adds one that the model computes. The limit is the number on one side, or 0. */
  void add(Constraint constraint, double limit) {
    VariableList.claim("constraint", constraint.name(), names);
    constraints.add(constraint);
    limits.add(limit);
  }

  /** Adds one that has a function of its own. */
  void add(Constraint constraint, double limit, ToDoubleFunction<double[]> value) {
    if (!Double.isFinite(limit)) {
      throw new BadInputException(
          "constraint "
              + Text.quote(constraint.name())
              + ": its limit is "
              + limit
              + ". Give a finite number.");
    }
    add(constraint, limit);
    functions.put(constraints.size() - 1, value);
  }

  /** The size of each equality's limit, and 0 for an inequality. */
  double[] equalitySizes() {
    double[] sizes = new double[constraints.size()];
    for (int k = 0; k < sizes.length; k++) {
      sizes[k] = constraints.get(k).equality() ? Math.abs(limits.get(k)) : 0;
    }
    return sizes;
  }

  /** A model that calls the given one, and then the constraints' own functions. */
  Model after(Model objective) {
    if (functions.isEmpty()) {
      return objective;
    }
    var parts = new ArrayList<>(List.of(objective));
    functions.forEach((k, value) -> parts.add(writing(value, 1 + k)));
    Model[] all = parts.toArray(new Model[0]);
    return (x, out) -> {
      for (Model part : all) {
        part.evaluate(x, out);
      }
    };
  }

  private static Model writing(ToDoubleFunction<double[]> value, int slot) {
    return (x, out) -> out[slot] = value.applyAsDouble(x);
  }

  /** Has one constraint, or a whole family, tested first. */
  void require(String name) {
    List<Integer> found = ElementName.find(name, List.copyOf(names));
    if (found.isEmpty()) {
      throw new BadInputException(Text.unknown("constraint", name, new TreeSet<>(names)));
    }
    if (!functions.keySet().containsAll(found)) {
      throw new BadInputException(
          "constraint "
              + Text.quote(name)
              + " is computed by the model, so it cannot be tested first. Add it with atMost,"
              + " atLeast or equalTo.");
    }
    required.addAll(found);
  }

  /** Null if none is required. */
  @Nullable Requirements requirements(double tolerance) {
    if (required.isEmpty()) {
      return null;
    }
    var tests = new ArrayList<ToDoubleFunction<double[]>>();
    required.forEach(k -> tests.add(functions.get(k)));
    Model values =
        (x, out) -> {
          for (int k = 0; k < out.length; k++) {
            out[k] = tests.get(k).applyAsDouble(x);
          }
        };
    return new Requirements(required.stream().map(constraints::get).toList(), values, tolerance);
  }

  Model guard(Requirements built, Model costly) {
    return built.guard(costly, required.stream().mapToInt(k -> 1 + k).toArray());
  }
}

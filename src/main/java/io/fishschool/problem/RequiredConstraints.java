package io.fishschool.problem;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Collects what {@link Problem.Builder#requires} names. */
final class RequiredConstraints {
  private record OwnFunction(Constraint constraint, int slot, ToDoubleFunction<double[]> value) {}

  private final Map<String, OwnFunction> offered = new HashMap<>();
  private final Map<Integer, OwnFunction> required = new TreeMap<>();

  /** Notes a constraint that has a function of its own, and its place in a model's {@code out}. */
  void offer(Constraint constraint, int slot, ToDoubleFunction<double[]> value) {
    offered.put(constraint.name(), new OwnFunction(constraint, slot, value));
  }

  void require(String name, Set<String> known) {
    OwnFunction function = offered.get(name);
    if (function == null) {
      throw new BadInputException(
          known.contains(name)
              ? "constraint "
                  + Text.quote(name)
                  + " is computed by the model, so it cannot be tested first. Add it with atMost,"
                  + " atLeast or equalTo."
              : Text.unknown("constraint", name, new TreeSet<>(known)));
    }
    required.put(function.slot(), function);
  }

  /** Null if none is required. */
  @Nullable Requirements build(double tolerance) {
    List<OwnFunction> functions = List.copyOf(required.values());
    Model values =
        (x, out) -> {
          for (int k = 0; k < out.length; k++) {
            out[k] = functions.get(k).value().applyAsDouble(x);
          }
        };
    List<Constraint> constraints = functions.stream().map(OwnFunction::constraint).toList();
    return functions.isEmpty() ? null : new Requirements(constraints, values, tolerance);
  }

  Model guard(Requirements built, Model costly) {
    return built.guard(costly, required.keySet().stream().mapToInt(Integer::intValue).toArray());
  }
}

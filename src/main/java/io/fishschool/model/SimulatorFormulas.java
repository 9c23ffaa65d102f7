package io.fishschool.model;

import static io.fishschool.problem.Text.quote;

import io.fishschool.encoding.Accents;
import io.fishschool.model.document.Node;
import io.fishschool.model.expression.Term;
import io.fishschool.problem.Constraint;
import io.fishschool.problem.Internal;
import io.fishschool.problem.Model;
import io.fishschool.problem.Requirements;
import io.fishschool.problem.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The objective and the constraints as a function of the variables and a simulator's outputs. It is
 * pure, so it can judge outputs that were stored under other formulas.
 */
@Internal
public final class SimulatorFormulas {
  private static final Term UNKNOWN = new Term.Constant(Double.NaN);

  private final Model withOutputs;
  private final Model withoutOutputs;
  private final @Nullable Requirements requirements;

  /**
   * The formulas of a file, ready to compile.
   *
   * @param terms the objective, and then the value of each constraint
   * @param variables how many inputs come before the outputs
   * @param tolerance that of an equality
   */
  record Parts(
      Formulas formulas,
      List<Term> terms,
      List<Constraint> constraints,
      int variables,
      double tolerance) {}

  /** Compiles the formulas, given the items under {@code requires}. */
  SimulatorFormulas(Parts parts, List<Node> requires) {
    Formulas formulas = parts.formulas();
    Predicate<Term> needsOutput = formulas.usesInputsFrom(parts.variables());
    var known = new ArrayList<>(parts.terms());
    known.replaceAll(term -> needsOutput.test(term) ? UNKNOWN : term);
    known.set(0, UNKNOWN);
    this.withOutputs = formulas.compile(parts.terms());
    this.withoutOutputs = formulas.compile(known);
    List<Integer> required = required(parts, requires, needsOutput);
    this.requirements =
        required.isEmpty()
            ? null
            : new Requirements(
                required.stream().map(parts.constraints()::get).toList(),
                formulas.compile(required.stream().map(k -> known.get(1 + k)).toList()),
                parts.tolerance());
  }

  /** The indices of the required constraints. The name of one with two sides stands for both. */
  private static List<Integer> required(
      Parts parts, List<Node> requires, Predicate<Term> needsOutput) {
    Map<String, List<Integer>> byName = new HashMap<>();
    for (int k = 0; k < parts.constraints().size(); k++) {
      String name = parts.constraints().get(k).name();
      for (String key : List.of(name, name.replaceFirst(" \\((lower|upper)\\)$", ""))) {
        byName.computeIfAbsent(key, unused -> new ArrayList<>()).add(k);
      }
    }
    var required = new TreeSet<Integer>();
    for (Node item : requires) {
      String name = Accents.composed(item.text("a constraint that the simulator requires"));
      List<Integer> sides = byName.get(name);
      if (sides == null) {
        throw item.error(Text.unknown("constraint", name, new TreeSet<>(byName.keySet())));
      }
      if (sides.stream().anyMatch(k -> needsOutput.test(parts.terms().get(1 + k)))) {
        throw item.error(
            "constraint "
                + quote(name)
                + " needs an output of the simulator, so it cannot be tested before the simulator"
                + " runs. Take it out of \"requires\".");
      }
      required.addAll(sides);
    }
    return List.copyOf(required);
  }

  @Nullable Requirements requirements() {
    return requirements;
  }

  /**
   * Writes the objective and the constraints to {@code out}, as a {@link Model} does. Where a
   * requirement fails, only the constraints that need no output have values. Otherwise an output
   * that is not finite leaves them all NaN.
   */
  public void evaluate(double[] x, double[] outputs, double[] out) {
    if (requirements != null && requirements.applyAsDouble(x) > 0) {
      withoutOutputs.evaluate(x, out);
    } else if (Arrays.stream(outputs).allMatch(Double::isFinite)) {
      double[] inputs = Arrays.copyOf(x, x.length + outputs.length);
      System.arraycopy(outputs, 0, inputs, x.length, outputs.length);
      withOutputs.evaluate(inputs, out);
    } else {
      Arrays.fill(out, Double.NaN);
    }
  }
}

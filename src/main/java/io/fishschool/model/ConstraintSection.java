package io.fishschool.model;

import static io.fishschool.problem.Text.quote;

import io.fishschool.model.document.Node;
import io.fishschool.model.expression.Parser.Condition;
import io.fishschool.model.expression.Term;
import io.fishschool.problem.Constraint;
import io.fishschool.problem.Problem;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads {@code constraints}: a mapping by name, or a list whose items may have names. */
final class ConstraintSection {
  private static final int LONGEST_TEXT_AS_NAME = 40;

  private final Formulas formulas;
  private final Problem.Builder builder;
  private final List<Condition> conditions = new ArrayList<>();
  private final List<Constraint> added = new ArrayList<>();
  private final Set<String> texts = new HashSet<>();

  private ConstraintSection(Formulas formulas, Problem.Builder builder) {
    this.formulas = formulas;
    this.builder = builder;
  }

  /** Adds the constraints to the builder. */
  static ConstraintSection read(List<Node> items, Formulas formulas, Problem.Builder builder) {
    var constraints = new ConstraintSection(formulas, builder);
    int position = 0;
    for (Node item : items) {
      position++;
      if (item.isMapping()) {
        for (Node.Entry entry : item.entries("the constraints")) {
          constraints.add(
              entry.name(), entry.key(), entry.value(), "constraint " + quote(entry.name()));
        }
      } else {
        constraints.addUnnamed(item, "constraint " + position);
      }
    }
    return constraints;
  }

  /** The comparisons, in the order added. */
  List<Condition> conditions() {
    return conditions;
  }

  /** Their names and kinds, in the same order. */
  List<Constraint> constraints() {
    return added;
  }

  /** The number on one side of a comparison, or 0 if neither is one. */
  private static double limit(Condition condition) {
    Term side = condition.right() instanceof Term.Constant ? condition.right() : condition.left();
    return side instanceof Term.Constant constant ? constant.value() : 0;
  }

  /** In a result, a short constraint's own text says more than its number would. */
  private void addUnnamed(Node formula, String numbered) {
    String text = formula.isScalar() ? formula.verbatim(numbered).strip() : "";
    boolean fit = text.length() <= LONGEST_TEXT_AS_NAME && !text.contains("\n") && texts.add(text);
    add(fit ? text : numbered, formula, formula, numbered);
  }

  private void add(String name, Node place, Node formula, String what) {
    List<Condition> sides = formulas.conditions(formula, what);
    for (int i = 0; i < sides.size(); i++) {
      String full = sides.size() == 1 ? name : name + (i == 0 ? " (lower)" : " (upper)");
      Condition side = sides.get(i);
      place.within(
          () -> side.equality() ? builder.equality(full, limit(side)) : builder.inequality(full));
      conditions.add(side);
      added.add(new Constraint(full, side.equality()));
    }
  }
}

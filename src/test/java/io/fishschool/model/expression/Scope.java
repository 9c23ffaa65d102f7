package io.fishschool.model.expression;

import io.fishschool.model.expression.check.Relation;
import io.fishschool.model.expression.tree.OutputGroup;
import io.fishschool.model.expression.tree.Shape;
import io.fishschool.model.expression.tree.Storage;
import io.fishschool.model.expression.tree.Term;
import java.util.List;

/** Formulas of the two variables {@code x} and {@code y}. */
final class Scope {
  private final Program program = new Program();

  Scope() {
    program.define(new Storage.InputSlice("x", Shape.SCALAR, 0, List.of()));
    program.define(new Storage.InputSlice("y", Shape.SCALAR, 1, List.of()));
  }

  void define(String name, Term value) {
    program.let(name, value);
  }

  Term term(String formula) {
    return program.number(formula);
  }

  List<Relation> conditions(String formula) {
    return program.constraint(List.of(), formula);
  }

  double value(String formula, double x, double y) {
    return values(List.of(term(formula)), x, y)[0];
  }

  double[] values(List<Term> terms, double x, double y) {
    double[] out = new double[terms.size()];
    program
        .compile(terms.stream().map(OutputGroup::of).toList())
        .evaluate(new double[] {x, y}, out);
    return out;
  }
}

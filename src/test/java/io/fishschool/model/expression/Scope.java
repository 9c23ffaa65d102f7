package io.fishschool.model.expression;

import io.fishschool.model.expression.Parser.Condition;
import java.util.List;

/** Formulas of the two variables {@code x} and {@code y}. */
final class Scope {
  private final SymbolTable names = new SymbolTable();
  private final Program program = new Program();

  Scope() {
    define("x", new Term.Input(0));
    define("y", new Term.Input(1));
  }

  void define(String name, Term value) {
    names.define(name, value);
  }

  Term term(String formula) {
    return Parser.formula(formula, names, program);
  }

  List<Condition> conditions(String formula) {
    return Parser.constraint(formula, names, program);
  }

  double value(String formula, double x, double y) {
    return values(List.of(term(formula)), x, y)[0];
  }

  double[] values(List<Term> terms, double x, double y) {
    double[] out = new double[terms.size()];
    program.compile(terms).evaluate(new double[] {x, y}, out);
    return out;
  }
}

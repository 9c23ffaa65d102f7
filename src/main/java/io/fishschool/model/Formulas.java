package io.fishschool.model;

import static io.fishschool.problem.Text.quote;

import io.fishschool.model.document.Node;
import io.fishschool.model.expression.FormulaException;
import io.fishschool.model.expression.Parser;
import io.fishschool.model.expression.Parser.Condition;
import io.fishschool.model.expression.Program;
import io.fishschool.model.expression.SymbolTable;
import io.fishschool.model.expression.Term;
import io.fishschool.problem.Model;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/** The names and formulas of one file, with each mistake put at its place in that file. */
final class Formulas {
  private final SymbolTable names = new SymbolTable();
  private final Program program = new Program();
  private final Map<String, String> kinds = new HashMap<>();

  /**
   * Claims a name, ahead of its value.
   *
   * @param kind such as {@code a variable}
   * @param tooEarly what to tell someone who uses the name before it has a value
   */
  void declare(String name, Node place, String kind, String tooEarly) {
    if (name.length() > SymbolTable.LONGEST) {
      throw place.error(
          "this name is longer than the limit of " + SymbolTable.LONGEST + " characters.");
    }
    if (!SymbolTable.isValid(name)) {
      String mended = name.replaceAll("[^\\p{L}\\p{Nd}_]+", "_").replaceFirst("^(?=\\p{Nd})", "x");
      throw place.error(
          quote(name)
              + " cannot name "
              + kind
              + ": a name is a letter and then letters, digits or \"_\". Try "
              + quote(mended)
              + ".");
    }
    String earlier = kinds.put(SymbolTable.key(name), kind);
    if (earlier != null) {
      throw place.error(quote(name) + " is already the name of " + earlier + ". Rename one.");
    }
    names.declare(name, tooEarly);
  }

  boolean declares(String name) {
    return kinds.containsKey(SymbolTable.key(name));
  }

  void define(String name, Term value) {
    names.define(name, value);
  }

  Term value(Node node, String what) {
    return defined(parse(node, what, text -> Parser.formula(text, names, program)), node, what);
  }

  /** A number, or a formula of numbers and constants. */
  double number(Node node, String what) {
    if (!node.isScalar() || node.isEmpty()) {
      return node.number(what);
    }
    if (value(node, what) instanceof Term.Constant constant) {
      return constant.value();
    }
    throw node.error(what + " must not depend on a variable. Give a number.");
  }

  List<Condition> conditions(Node node, String what) {
    List<Condition> conditions = parse(node, what, text -> Parser.constraint(text, names, program));
    conditions.forEach(condition -> defined(condition.value(), node, what));
    return conditions;
  }

  Model compile(List<Term> outputs) {
    return program.compile(outputs);
  }

  Predicate<Term> usesInputsFrom(int first) {
    return program.usesInputsFrom(first);
  }

  private static Term defined(Term term, Node node, String what) {
    if (term instanceof Term.Constant constant && !Double.isFinite(constant.value())) {
      throw node.error(
          what
              + " has no finite value. Look for a division by 0, or the root or logarithm of a"
              + " negative number.");
    }
    return term;
  }

  private static <T> T parse(Node node, String what, Function<String, T> parser) {
    if (!node.isScalar()) {
      throw node.error(
          what + " must be one formula, not a " + (node.isList() ? "list." : "mapping."));
    }
    String text = node.verbatim(what);
    if (text.isBlank()) {
      throw node.error(what + " has no value. Give a formula.");
    }
    if (node.isListed() && text.lastIndexOf('(') > text.lastIndexOf(')')) {
      throw node.error(
          text.lastIndexOf('('),
          "this \"(\" is never closed in "
              + what
              + ". Between YAML's brackets a comma ends a formula, so put one that has commas in"
              + " quotes.");
    }
    try {
      return node.within(() -> parser.apply(text));
    } catch (FormulaException e) {
      throw node.error(e.offset(), e.explain(what));
    }
  }
}

package io.fishschool.model.expression;

import static io.fishschool.problem.Text.quote;

import io.fishschool.model.document.DecimalCommas;
import io.fishschool.model.expression.Lexer.TokenKind;
import io.fishschool.problem.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Reads one formula into a {@link Program}. Its methods throw {@link FormulaException}.
 *
 * <pre>
 * constraint = sum comparison sum [comparison sum]
 * sum        = product {("+" | "-") product}
 * product    = signed {("*" | "/") signed}
 * signed     = ("+" | "-") signed | atom ["^" signed]
 * atom       = number | name | name "(" sum {"," sum} ")" | "(" sum ")"
 * </pre>
 */
public final class Parser {
  static final int DEEPEST = 200;

  /** Two sides, and their difference: 0 if an equality holds, at most 0 if an inequality does. */
  public record Condition(Term left, Term right, Term value, boolean equality) {}

  private final Lexer lexer;
  private final SymbolTable names;
  private final Program program;
  private int depth;

  private Parser(String text, SymbolTable names, Program program) {
    this.lexer = new Lexer(text);
    this.names = names;
    this.program = program;
  }

  /** The value of a formula. */
  public static Term formula(String text, SymbolTable names, Program program) {
    var parser = new Parser(text, names, program);
    Term value = parser.sum();
    parser.expect(TokenKind.END);
    return value;
  }

  /** A comparison's one condition, or the lower and then the upper of one with two sides. */
  public static List<Condition> constraint(String text, SymbolTable names, Program program) {
    var parser = new Parser(text, names, program);
    List<Condition> conditions = parser.comparison();
    parser.expect(TokenKind.END);
    return conditions;
  }

  private List<Condition> comparison() {
    Term left = sum();
    TokenKind sign = lexer.kind();
    if (sign == TokenKind.END) {
      throw lexer.error("no comparison", " Add <=, >= or == and a limit, as in \"x + y <= 5\".");
    }
    if (!isComparison(sign)) {
      throw stray();
    }
    lexer.advance();
    Term middle = sum();
    Condition first = condition(left, sign, middle);
    if (!isComparison(lexer.kind())) {
      return List.of(first);
    }
    if (lexer.kind() != sign || sign == TokenKind.EQUAL) {
      throw lexer.error(
          "the two comparisons make no range", " Write \"1 <= x <= 5\", or two constraints.");
    }
    lexer.advance();
    Condition second = condition(middle, sign, sum());
    return sign == TokenKind.AT_MOST ? List.of(first, second) : List.of(second, first);
  }

  private Condition condition(Term left, TokenKind sign, Term right) {
    Term value =
        sign == TokenKind.AT_LEAST
            ? program.apply(Operation.SUBTRACT, right, left)
            : program.apply(Operation.SUBTRACT, left, right);
    return new Condition(left, right, value, sign == TokenKind.EQUAL);
  }

  private Term sum() {
    Term value = product();
    while (lexer.kind() == TokenKind.PLUS || lexer.kind() == TokenKind.MINUS) {
      Operation operation = lexer.kind() == TokenKind.PLUS ? Operation.ADD : Operation.SUBTRACT;
      lexer.advance();
      value = program.apply(operation, value, product());
    }
    return value;
  }

  private Term product() {
    Term value = signed();
    while (lexer.kind() == TokenKind.TIMES || lexer.kind() == TokenKind.OVER) {
      Operation operation = lexer.kind() == TokenKind.TIMES ? Operation.MULTIPLY : Operation.DIVIDE;
      lexer.advance();
      value = program.apply(operation, value, signed());
    }
    return value;
  }

  /** Every recursion of the grammar passes through here. */
  private Term signed() {
    if (depth++ > DEEPEST) {
      throw lexer.error(
          "nesting deeper than the limit of " + DEEPEST, " Name some parts under \"let\".");
    }
    Term value;
    if (take(TokenKind.MINUS)) {
      value = program.apply(Operation.NEGATE, signed());
    } else {
      value = take(TokenKind.PLUS) ? signed() : power();
    }
    depth--;
    return value;
  }

  private Term power() {
    Term base = atom();
    if (lexer.kind() == TokenKind.SUPERSCRIPT) {
      return program.apply(Operation.POWER, base, number());
    }
    return take(TokenKind.POWER) ? program.apply(Operation.POWER, base, signed()) : base;
  }

  private Term atom() {
    if (lexer.kind() == TokenKind.NUMBER) {
      return number();
    }
    if (lexer.kind() == TokenKind.NAME) {
      return named();
    }
    int opening = lexer.start();
    if (!take(TokenKind.OPEN)) {
      String place =
          lexer.kind() == TokenKind.END ? "at the end" : "before " + quote(lexer.token());
      throw lexer.error("a value is missing " + place, " Add a number, a name or a bracket.");
    }
    Term value = sum();
    close(opening);
    return value;
  }

  private Term number() {
    var value = new Term.Constant(lexer.number());
    lexer.advance();
    return value;
  }

  private Term named() {
    String name = lexer.token();
    int offset = lexer.start();
    if (name.length() > SymbolTable.LONGEST) {
      throw lexer.error(
          "a name longer than the limit of " + SymbolTable.LONGEST + " characters", "");
    }
    lexer.advance();
    if (lexer.kind() == TokenKind.OPEN) {
      return call(function(name, offset), offset);
    }
    Term value = names.find(name);
    if (value == null) {
      throw functions().contains(name)
          ? new FormulaException(
              offset, quote(name) + " has no brackets", " Write " + name + "(x).")
          : names.unknown(name, offset);
    }
    return value;
  }

  private Operation function(String name, int offset) {
    for (Operation operation : Operation.values()) {
      if (operation.isFunction() && operation.name().equalsIgnoreCase(name)) {
        return operation;
      }
    }
    if (names.find(name) != null) {
      throw stray();
    }
    String advice =
        switch (name.toLowerCase(Locale.ROOT)) {
          case "ln" -> " The natural logarithm is \"log\".";
          case "pow", "power" -> " Write a power as a^b.";
          case "sinh", "cosh", "tanh" -> " Write it with \"exp\".";
          case "log2" -> " Write log(x)/log(2).";
          default -> Text.advice(name, functions());
        };
    throw new FormulaException(offset, "unknown function " + quote(name), advice);
  }

  private static List<String> functions() {
    return Arrays.stream(Operation.values())
        .filter(Operation::isFunction)
        .map(Operation::word)
        .toList();
  }

  private Term call(Operation function, int offset) {
    int opening = lexer.start();
    lexer.advance();
    var arguments = new ArrayList<Term>(List.of(sum()));
    FormulaException doubt = null;
    boolean spaced = false;
    while (lexer.kind() == TokenKind.COMMA) {
      spaced |= lexer.spaceFollows();
      if (doubt == null && !lexer.numberAroundComma().isEmpty()) {
        doubt = stray();
      }
      lexer.advance();
      arguments.add(sum());
    }
    // max(0,5*x) is plain enough, but max(x, 0,5) may have two arguments or three.
    if (doubt != null && (spaced || !function.isBinary())) {
      throw doubt;
    }
    close(opening);
    if (function.isBinary() == (arguments.size() == 1)) {
      String wanted = function.isBinary() ? "two or more arguments" : "one argument";
      throw new FormulaException(
          offset,
          quote(function.word()) + " takes " + wanted + ", not " + arguments.size() + ",",
          "");
    }
    Term value = arguments.get(0);
    for (Term next : arguments.subList(1, arguments.size())) {
      value = program.apply(function, value, next);
    }
    return function.isBinary() ? value : program.apply(function, value);
  }

  private void close(int opening) {
    if (lexer.kind() == TokenKind.END || isComparison(lexer.kind())) {
      throw new FormulaException(opening, "this \"(\" is never closed", " Add a \")\".");
    }
    expect(TokenKind.CLOSE);
  }

  private void expect(TokenKind kind) {
    if (!take(kind)) {
      throw stray();
    }
  }

  private boolean take(TokenKind kind) {
    boolean found = lexer.kind() == kind;
    if (found) {
      lexer.advance();
    }
    return found;
  }

  /** The error for a token that follows a whole value. */
  private FormulaException stray() {
    String token = quote(lexer.token());
    if (lexer.kind() == TokenKind.COMMA && !lexer.numberAroundComma().isEmpty()) {
      return lexer.error("ambiguous comma", " " + DecimalCommas.advice(lexer.numberAroundComma()));
    }
    return switch (lexer.kind()) {
      case NUMBER, NAME, OPEN ->
          lexer.error(
              "an operator is missing before " + token,
              " Write a product as 2*x, and a number with no unit or space in it.");
      case CLOSE -> lexer.error("this \")\" closes nothing", " Remove it, or add a \"(\".");
      case AT_MOST, AT_LEAST, EQUAL ->
          lexer.error("unexpected " + token, " Only a constraint compares, and at most twice.");
      default -> lexer.error("unexpected " + token, "");
    };
  }

  private static boolean isComparison(TokenKind kind) {
    return kind == TokenKind.AT_MOST || kind == TokenKind.AT_LEAST || kind == TokenKind.EQUAL;
  }
}

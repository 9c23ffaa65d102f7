package io.fishschool.model.expression.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A formula as it is written. A row of operators is one node, so only nesting makes the tree deep.
 */
public sealed interface Syntax {
  /** Where an error about it points, in the formula's text. */
  int offset();

  /** {@code 1.5}. */
  record NumberLiteral(double value, int offset) implements Syntax {}

  /** {@code "steel"}. */
  record TextLiteral(String text, int offset) implements Syntax {}

  /** {@code [1, 2, 3]}. */
  record ListLiteral(List<Syntax> items, int offset) implements Syntax {}

  /** {@code radius}. */
  record Name(String name, int offset) implements Syntax {}

  /** {@code foods.price}, with the offset of the name after the point. */
  record MemberAccess(Syntax owner, String name, int offset) implements Syntax {}

  /** {@code ship[i,j]}. */
  record Subscripted(Syntax list, List<Syntax> indices, int offset) implements Syntax {}

  /** {@code -x} or {@code not x > 1}. */
  record Prefixed(TokenKind sign, Syntax operand, int offset) implements Syntax {}

  /** {@code a + b - c}, from left to right. */
  record Infix(Syntax first, List<Operand> rest, int offset) implements Syntax {}

  /** {@code a <= b <= c}, with the offset of its first sign. */
  record Compared(Syntax first, List<Operand> rest, int offset) implements Syntax {}

  /**
   * {@code max(a, b)} or {@code sum(x[i] for i in 1..n)}.
   *
   * @param opening the offset of its bracket
   */
  record FunctionCall(
      String function, Arguments arguments, List<Binding> loops, int offset, int opening)
      implements Syntax {}

  /** An operator at an offset, and the value to its right. */
  record Operand(TokenKind sign, int offset, Syntax value) {}

  /**
   * Values between commas.
   *
   * @param decimalComma the error to give if a comma between digits turns out to be a decimal one
   * @param spaced whether a space follows any comma
   */
  record Arguments(List<Syntax> values, @Nullable FormulaException decimalComma, boolean spaced) {}

  /** {@code i in 1..n}. */
  record Binding(String index, Syntax from, Syntax to, int offset) {}
}

package io.fishschool.model.expression.tree;

import java.util.Locale;

/** All that a formula can do to one value or two. Each gives the same bits on every JDK. */
public enum Operation {
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  NEGATE,
  POWER,
  LESS,
  AT_MOST,
  EQUAL,
  NOT,
  AND,
  OR,
  MIN,
  MAX,
  ATAN2,
  MOD,
  HYPOT,
  SIN,
  COS,
  TAN,
  ASIN,
  ACOS,
  ATAN,
  SINH,
  COSH,
  TANH,
  SQRT,
  ABS,
  SIGN,
  EXP,
  LOG,
  LOG10,
  ERF,
  FLOOR,
  CEIL,
  ROUND;

  /** Whether a formula calls it by name. */
  public boolean isFunction() {
    return compareTo(MIN) >= 0;
  }

  /** Whether it takes two values. */
  public boolean isBinary() {
    return compareTo(HYPOT) <= 0 && this != NEGATE && this != NOT;
  }

  /** The name of the function in a formula. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether the value on its left settles it, so that the one on its right is not evaluated. */
  public boolean isSettledBy(double left) {
    return (this == AND && left == 0) || (this == OR && left == 1);
  }

  /** Roughly what it costs beside its operands, where an operand is one step. */
  public int steps() {
    return switch (this) {
      case ATAN2,
          MOD,
          HYPOT,
          SIN,
          COS,
          TAN,
          ASIN,
          ACOS,
          ATAN,
          SINH,
          COSH,
          TANH,
          EXP,
          LOG,
          LOG10,
          ERF ->
          10;
      case POWER -> 3;
      default -> 0;
    };
  }

  /** The value over an empty range, for an operation that a loop can repeat. */
  public double identity() {
    return switch (this) {
      case MULTIPLY -> 1;
      case MIN -> Double.POSITIVE_INFINITY;
      case MAX -> Double.NEGATIVE_INFINITY;
      default -> 0;
    };
  }

  /** The value, for operands that are known while the file is read. One operand is {@code a}. */
  public double apply(double a, double b) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case NEGATE -> -a;
      case POWER -> Arithmetic.power(a, b);
      case LESS -> Logic.less(a, b);
      case AT_MOST -> Logic.atMost(a, b);
      case EQUAL -> Logic.equal(a, b);
      case NOT -> Logic.not(a);
      case AND -> Logic.and(a, b);
      case OR -> Logic.or(a, b);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case ATAN2 -> StrictMath.atan2(a, b);
      case MOD -> Arithmetic.mod(a, b);
      case HYPOT -> StrictMath.hypot(a, b);
      case SIN -> StrictMath.sin(a);
      case COS -> StrictMath.cos(a);
      case TAN -> StrictMath.tan(a);
      case ASIN -> StrictMath.asin(a);
      case ACOS -> StrictMath.acos(a);
      case ATAN -> StrictMath.atan(a);
      case SINH -> StrictMath.sinh(a);
      case COSH -> StrictMath.cosh(a);
      case TANH -> StrictMath.tanh(a);
      case SQRT -> Math.sqrt(a);
      case ABS -> Math.abs(a);
      case SIGN -> Math.signum(a);
      case EXP -> StrictMath.exp(a);
      case LOG -> StrictMath.log(a);
      case LOG10 -> StrictMath.log10(a);
      case ERF -> Arithmetic.erf(a);
      case FLOOR -> Math.floor(a);
      case CEIL -> Math.ceil(a);
      case ROUND -> Arithmetic.round(a);
    };
  }
}

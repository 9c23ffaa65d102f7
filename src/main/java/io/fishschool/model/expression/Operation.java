package io.fishschool.model.expression;

import java.util.Locale;

/** All that a formula can do. Each gives the same bits on every JDK. */
enum Operation {
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  NEGATE,
  POWER,
  MIN,
  MAX,
  SIN,
  COS,
  TAN,
  ASIN,
  ACOS,
  ATAN,
  SQRT,
  ABS,
  EXP,
  LOG,
  LOG10,
  FLOOR,
  CEIL,
  ROUND;

  /** Whether a formula calls it by name. */
  boolean isFunction() {
    return compareTo(MIN) >= 0;
  }

  boolean isBinary() {
    return compareTo(MAX) <= 0 && this != NEGATE;
  }

  /** The name of the function in a formula, and of the Java method that computes it. */
  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The value, for operands that are known while the file is read. */
  double apply(double a, double b) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case NEGATE -> -a;
      case POWER -> Arithmetic.power(a, b);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case SIN -> StrictMath.sin(a);
      case COS -> StrictMath.cos(a);
      case TAN -> StrictMath.tan(a);
      case ASIN -> StrictMath.asin(a);
      case ACOS -> StrictMath.acos(a);
      case ATAN -> StrictMath.atan(a);
      case SQRT -> Math.sqrt(a);
      case ABS -> Math.abs(a);
      case EXP -> StrictMath.exp(a);
      case LOG -> StrictMath.log(a);
      case LOG10 -> StrictMath.log10(a);
      case FLOOR -> Math.floor(a);
      case CEIL -> Math.ceil(a);
      case ROUND -> Arithmetic.round(a);
    };
  }
}

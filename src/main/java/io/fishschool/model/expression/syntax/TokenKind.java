package io.fishschool.model.expression.syntax;

/** What a token is. Keywords are names until the parser meets them where no name can stand. */
public enum TokenKind {
  NUMBER,
  NAME,
  TEXT,
  PLUS,
  MINUS,
  TIMES,
  OVER,
  POWER,
  SUPERSCRIPT,
  OPEN,
  CLOSE,
  OPEN_SQUARE,
  CLOSE_SQUARE,
  COMMA,
  DOT,
  RANGE,
  AND,
  OR,
  NOT,
  LESS,
  AT_MOST,
  GREATER,
  AT_LEAST,
  EQUAL,
  UNEQUAL,
  END;

  boolean compares() {
    return compareTo(LESS) >= 0 && compareTo(UNEQUAL) <= 0;
  }
}

package io.fishschool.model.expression;

/** A mistake at one character of a formula. The reader of the file knows where the formula is. */
public final class FormulaException extends RuntimeException {
  private final int offset;
  private final String advice;

  /** A cause with no full stop, then advice that begins with a space or is empty. */
  FormulaException(int offset, String cause, String advice) {
    super(cause, null, false, false);
    this.offset = offset;
    this.advice = advice;
  }

  /** The index of the character in the formula's text. */
  public int offset() {
    return offset;
  }

  /** The whole message, for a formula that the given phrase names. */
  public String explain(String what) {
    return getMessage() + " in " + what + "." + advice;
  }
}

package io.fishschool.problem;

/** Input that cannot be used. The message says where, what and what next, and is fit to show. */
public final class BadInputException extends IllegalArgumentException {
  /** An error with a message for the user. */
  public BadInputException(String message) {
    super(message);
  }

  /** An error with a message for the user, and the failure behind it. */
  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}

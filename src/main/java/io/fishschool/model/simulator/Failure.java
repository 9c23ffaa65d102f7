package io.fishschool.model.simulator;

/** Why one point has no answer. The message goes on from "it", and is fit to print. */
final class Failure extends Exception {
  /** The ways to fail. */
  enum Kind {
    CRASH,
    TIMEOUT,
    GARBLED
  }

  private final Kind kind;

  Failure(Kind kind, String message) {
    super(message, null, false, false);
    this.kind = kind;
  }

  Kind kind() {
    return kind;
  }

  /** The same failure, with the last lines that the process wrote to stderr. */
  Failure with(String stderr) {
    return stderr.isEmpty()
        ? this
        : new Failure(kind, getMessage() + " Its stderr ended with:\n" + stderr);
  }
}

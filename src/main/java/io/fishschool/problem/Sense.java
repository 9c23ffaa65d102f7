package io.fishschool.problem;

/** Which way the objective is better. */
public enum Sense {
  /** Less is better. */
  MINIMIZE,
  /** More is better. */
  MAXIMIZE;

  /** Turns an objective in the user's sign into the cost that algorithms minimise, and back. */
  @Internal
  public double orient(double value) {
    return this == MINIMIZE ? value : -value;
  }
}

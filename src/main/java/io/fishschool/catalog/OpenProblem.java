package io.fishschool.catalog;

import io.fishschool.problem.Problem;

/** A problem that is ready to evaluate. */
public record OpenProblem(Problem problem) implements AutoCloseable {
  /** Whether it is formulas alone. */
  public boolean formulasOnly() {
    return true;
  }

  @Override
  public void close() {}
}

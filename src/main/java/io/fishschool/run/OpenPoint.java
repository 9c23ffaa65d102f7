package io.fishschool.run;

import io.fishschool.problem.BadInputException;
import io.fishschool.problem.ProblemSpec;
import io.fishschool.problem.Solution;
import java.util.Map;

/** A point whose outputs an {@link AskTell} waits for. It is immutable. */
public final class OpenPoint {
  private final long id;
  private final Solution point;

  OpenPoint(long id, ProblemSpec problem, double[] x) {
    this.id = id;
    this.point = new Solution(problem, x, Double.NaN, new double[problem.constraints().size()]);
  }

  /** What to tell its outputs by. */
  public long id() {
    return id;
  }

  /** A copy of the variables' values, in the order declared. */
  public double[] x() {
    return point.x();
  }

  /** The variables' values by name, in the order declared. */
  public Map<String, Double> values() {
    return point.values();
  }

  /**
   * The value of the variable of this name; for a named choice, its index.
   *
   * @throws BadInputException if there is no such variable
   */
  public double value(String name) {
    return point.value(name);
  }

  /**
   * The name of the choice that this variable has taken.
   *
   * @throws BadInputException if there is no such variable, or it is a number
   */
  public String choice(String name) {
    return point.choice(name);
  }

  @Override
  public String toString() {
    return id + ": " + values();
  }
}

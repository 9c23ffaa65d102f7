package io.fishschool.algorithm.linalg;

/**
 * The arithmetic that one step spends on linear algebra, in multiplications. The step has no clock,
 * so this count is what keeps the local search from swamping a large problem.
 */
public final class OperationCount {
  private long multiplications;

  public void add(long more) {
    multiplications += more;
  }

  public long multiplications() {
    return multiplications;
  }
}

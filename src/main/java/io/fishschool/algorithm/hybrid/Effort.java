package io.fishschool.algorithm.hybrid;

/**
 * The arithmetic that one step spends on linear algebra, in multiplications. The step has no clock,
 * so this count is what keeps the local search from swamping a large problem.
 */
final class Effort {
  private long multiplications;

  void add(long more) {
    multiplications += more;
  }

  long multiplications() {
    return multiplications;
  }
}

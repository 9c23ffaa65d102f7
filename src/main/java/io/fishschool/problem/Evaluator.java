package io.fishschool.problem;

/** Fills in the values of a batch. How, and on how many threads, never changes the values. */
@Internal
@FunctionalInterface
public interface Evaluator {
  /**
   * Evaluates the first {@code count} points.
   *
   * @throws Interruption if it could not evaluate them all
   */
  void evaluate(Batch batch, int count);

  /** The model threw, or the run was stopped, part of the way through a batch. */
  final class Interruption extends RuntimeException {
    private final int evaluated;

    /** The points before index {@code evaluated} have their values. */
    public Interruption(int evaluated, Throwable cause) {
      super(null, cause, false, false);
      this.evaluated = evaluated;
    }

    /** How many points at the start of the batch have their values. */
    public int evaluated() {
      return evaluated;
    }
  }
}

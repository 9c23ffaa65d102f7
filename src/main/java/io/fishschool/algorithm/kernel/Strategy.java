package io.fishschool.algorithm.kernel;

/**
 * An algorithm set up for one problem. It is immutable: all that changes is in its memory.
 *
 * @param <M> what it carries between steps
 */
public interface Strategy<M extends Memory> {
  /** The class of its memory. */
  Class<M> memoryType();

  /**
   * The first step of a horizon, which calls {@link StepContext#populate} before it evaluates
   * otherwise.
   */
  M start(StepContext context);

  /** Any later step. It evaluates at least one point. */
  M next(M memory, StepContext context);

  /** The fewest evaluations with which another step is worth taking. */
  int leastEvaluations();
}

package io.fishschool.algorithm.kernel;

/**
 * An algorithm set up for one problem. It is immutable: all that changes is in its memory.
 *
 * @param <M> what it carries between steps
 */
public interface Strategy<M extends Memory> {
  /** The class of its memory. */
  Class<M> memoryType();

  /** The first step of a horizon, which calls {@link Turn#spawn} before it evaluates otherwise. */
  M start(Turn turn);

  /** Any later step. It evaluates at least one point. */
  M next(M memory, Turn turn);

  /** The fewest evaluations with which another step is worth taking. */
  int leastEvaluations();
}

package io.fishschool.model.expression;

/** A compiled stretch of a program. */
interface Block {
  /** Computes its share of {@code out}. Blocks hand values on to later ones in {@code shared}. */
  void run(double[] x, double[] out, double[] shared);
}

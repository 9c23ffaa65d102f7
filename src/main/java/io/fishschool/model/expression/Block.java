package io.fishschool.model.expression;

import io.fishschool.problem.Model;

/** A compiled stretch of a program. One that is the whole program is also its model. */
abstract class Block implements Model {
  private static final double[] NOTHING = {};

  /** Computes its share of {@code out}. Blocks hand values on to later ones in {@code shared}. */
  abstract void run(double[] x, double[] out, double[] shared);

  @Override
  public final void evaluate(double[] x, double[] out) {
    run(x, out, NOTHING);
  }
}

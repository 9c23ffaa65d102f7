package io.fishschool.model.expression;

/** A value in a {@link Program}. It holds no other terms, so no formula is too long to walk. */
public sealed interface Term {
  /** A value that is known while the file is read. */
  record Constant(double value) implements Term {}

  /** An element of the array that the compiled program is given. */
  record Input(int index) implements Term {}

  /** The result of one of the program's instructions. */
  record Computed(int instruction) implements Term {}
}

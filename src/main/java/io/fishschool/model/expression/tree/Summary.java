package io.fishschool.model.expression.tree;

import java.util.List;

/**
 * What a term depends on and how long it is, kept with it so that no one has to walk it to know.
 *
 * @param lastInput the highest position in the model's input that it uses; -1 for none
 * @param indices bit k is set if it uses the index of the loop at depth k around it
 * @param length its operations and operands, where a loop counts as a call
 * @param plain whether it has no loop and no subscript, and so nothing that could be out of range
 */
public record Summary(int lastInput, int indices, int length, boolean plain) {
  /** How deep loops may be nested. */
  public static final int MOST_INDICES = 12;

  /** Set among the indices of a term that uses the list which it helps to define. */
  public static final int OWN_ELEMENTS = 1 << MOST_INDICES;

  static final Summary CONSTANT = new Summary(-1, 0, 1, true);

  /** This, with more terms. */
  Summary with(List<Term> parts) {
    int last = lastInput;
    int used = indices;
    int total = length;
    boolean allPlain = plain;
    for (Term part : parts) {
      Summary summary = part.summary();
      last = Math.max(last, summary.lastInput);
      used |= summary.indices;
      total += summary.length;
      allPlain &= summary.plain;
    }
    return new Summary(last, used, total, allPlain);
  }

  /** That of an operation of this length on some terms. */
  public static Summary of(int ownLength, List<Term> parts) {
    return new Summary(-1, 0, ownLength, true).with(parts);
  }

  /** Whether it depends on a variable or an output of the simulator. */
  public boolean varies() {
    return lastInput >= 0;
  }

  /** Whether its value follows from the data and the indices with these bits. */
  public boolean isKnownFrom(int knownIndices) {
    return !varies() && (indices & ~knownIndices) == 0;
  }
}

package io.fishschool.model.expression.tree;

import java.util.List;

/**
 * Consecutive values of a model's output: all the terms, for each pass through the loops.
 *
 * @param passes how many there are; 1 if there is no loop
 */
public record OutputGroup(List<Loop> loops, int passes, List<Term> terms) {
  /** One value. */
  public static OutputGroup of(Term term) {
    return new OutputGroup(List.of(), 1, List.of(term));
  }

  /** The same loops around other terms. */
  public OutputGroup withTerms(List<Term> others) {
    return new OutputGroup(loops, passes, others);
  }

  /** The number of values. */
  public int size() {
    return passes * terms.size();
  }
}

package io.fishschool.model.expression.tree;

import java.util.ArrayList;
import java.util.List;

/**
 * An index that runs from one bound to another, both included.
 *
 * @param name the index's, for errors; empty if the formula gives it none
 * @param depth how many loops are around it
 * @param offset where it is in the formula's text
 */
public record Loop(String name, int depth, Term from, Term to, int offset) {
  /** The bounds of the loops, and then the given terms. */
  public static List<Term> withBounds(List<Loop> loops, List<Term> terms) {
    var all = new ArrayList<Term>();
    for (Loop loop : loops) {
      all.add(loop.from);
      all.add(loop.to);
    }
    all.addAll(terms);
    return all;
  }
}

package io.fishschool.model.expression.bytecode;

import io.fishschool.model.expression.tree.Loop;
import io.fishschool.model.expression.tree.Operation;
import io.fishschool.model.expression.tree.Summary;
import io.fishschool.model.expression.tree.Term;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the parts of a loop's body that are the same in each pass. The JIT would not take a call or
 * an inner loop out, and {@code x[i] - mean(x)} would cost the square of the list's length.
 */
final class Invariants {
  private static final int MOST = 16;

  private Invariants() {}

  /** Only parts that every pass evaluates, since no other has been checked for every pass. */
  static List<Term> of(List<Term> body, Loop loop) {
    var found = new ArrayList<Term>();
    collect(body, 1 << loop.depth() | Summary.OWN_ELEMENTS, found);
    return found;
  }

  private static void collect(List<Term> terms, int changing, List<Term> found) {
    for (Term term : terms) {
      if (found.size() == MOST || term.parts().isEmpty() || term instanceof Term.Element) {
        continue;
      }
      if ((term.summary().indices() & changing) == 0) {
        found.add(term);
      } else {
        collect(alwaysEvaluated(term), changing, found);
      }
    }
  }

  private static List<Term> alwaysEvaluated(Term term) {
    boolean branches =
        term instanceof Term.Conditional
            || (term instanceof Term.Chain chain
                && (chain.operations().get(0) == Operation.AND
                    || chain.operations().get(0) == Operation.OR));
    return term instanceof Term.Reduction
        ? List.of()
        : branches ? term.parts().subList(0, 1) : term.parts();
  }
}

package io.fishschool.model.expression.bytecode;

import io.fishschool.model.expression.tree.LetDefinition;
import io.fishschool.model.expression.tree.Loop;
import io.fishschool.model.expression.tree.OutputGroup;
import io.fishschool.model.expression.tree.Storage;
import io.fishschool.model.expression.tree.Term;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/** Which definitions the outputs need, and where each one's values are kept. */
final class ComputedValues {
  private final List<LetDefinition> needed = new ArrayList<>();
  private final BitSet used = new BitSet();
  private final int[] places;
  private final boolean inLocals;
  private boolean hasLoops;
  private int length;
  private int size;

  ComputedValues(List<LetDefinition> definitions, List<OutputGroup> outputs) {
    for (OutputGroup group : outputs) {
      visit(group.loops(), group.terms());
    }
    places = new int[definitions.size()];
    for (int k = used.length() - 1; k >= 0; k = used.previousSetBit(k - 1)) {
      LetDefinition definition = definitions.get(k);
      visit(definition.loops(), List.of(definition.value()));
      needed.add(definition);
      places[k] = size;
      size += definition.target().shape().size();
    }
    Collections.reverse(needed);
    inLocals = !hasLoops && length <= MethodBody.ROOM;
  }

  private void visit(List<Loop> loops, List<Term> terms) {
    hasLoops |= !loops.isEmpty();
    for (Term term : terms) {
      length += ModelCompiler.STORE_LENGTH + term.summary().length();
      visit(term);
    }
  }

  private void visit(Term term) {
    hasLoops |= term instanceof Term.Reduction;
    if (term instanceof Term.Element element
        && element.storage() instanceof Storage.Computed value) {
      used.set(value.definition());
    }
    for (Term part : term.parts()) {
      visit(part);
    }
  }

  /** In the order in which they are to be computed. */
  List<LetDefinition> needed() {
    return needed;
  }

  /** Whether all is one method with no list to compute, so that an evaluation allocates nothing. */
  boolean inLocals() {
    return inLocals;
  }

  /** The number of values. */
  int size() {
    return size;
  }

  /** The position of a storage's first value among all of them. */
  int place(Storage.Computed storage) {
    return places[storage.definition()];
  }
}

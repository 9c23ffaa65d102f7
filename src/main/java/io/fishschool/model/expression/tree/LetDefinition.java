package io.fishschool.model.expression.tree;

import java.util.List;

/** A {@code let}: the value of each element of a storage, in the order of the loops. */
public record LetDefinition(Storage.Computed target, List<Loop> loops, Term value) {}

package io.fishschool.model.expression.tree;

import java.util.List;

/** What is known of data besides its numbers. */
@FunctionalInterface
public interface DataOrigin {
  /** Why the element at this position has no number, in whole sentences. */
  String fault(int position);

  /** Each element as text, if it is a table's column; otherwise empty. */
  default List<String> texts() {
    return List.of();
  }

  /** Whether it is a column with no number at all. */
  default boolean isText() {
    return false;
  }

  /** Whether it is a column of names, some of which may look like numbers: 304 beside 316L. */
  default boolean holdsNames() {
    return false;
  }

  /**
   * What the table calls each row, in the column of text that best fits the wanted names; empty if
   * it has none.
   */
  default List<String> rowNames(List<String> wanted) {
    return List.of();
  }
}

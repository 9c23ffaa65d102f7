package io.fishschool.model.expression.tree;

import java.util.List;

/**
 * One direction of a list or a matrix.
 *
 * @param first its first index
 * @param keys the name of each position if it comes from a mapping; otherwise empty
 */
public record Axis(int first, int size, List<String> keys) {
  /** Indices from 1. */
  public static Axis of(int size) {
    return new Axis(1, size, List.of());
  }

  /** Its last index. */
  public int last() {
    return first + size - 1;
  }
}

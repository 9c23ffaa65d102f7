package io.fishschool.model.expression.tree;

import io.fishschool.problem.ElementName;
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;

/**
 * How the elements of a list lie in an array: row by row.
 *
 * @param axes none for a single number
 * @param holes the positions that are no elements, as below the diagonal of {@code j in i+1..n}
 */
public record Shape(List<Axis> axes, BitSet holes) {
  /** That of a single number. */
  public static final Shape SCALAR = of(List.of());

  /** One without holes. */
  public static Shape of(List<Axis> axes) {
    return new Shape(axes, new BitSet());
  }

  /** The number of positions. */
  public int size() {
    return stride(-1);
  }

  /** How far apart neighbours along this axis are. */
  public int stride(int axis) {
    int stride = 1;
    for (int later = axis + 1; later < axes.size(); later++) {
      stride *= axes.get(later).size();
    }
    return stride;
  }

  /** The position of the element whose indices the array begins with. */
  public int position(int[] indices) {
    int position = 0;
    for (int k = 0; k < axes.size(); k++) {
      position = position * axes.get(k).size() + indices[k] - axes.get(k).first();
    }
    return position;
  }

  /** The name of the element at a position, such as {@code ship[1,2]}. */
  public String nameAt(String list, int position) {
    int[] indices = new int[axes.size()];
    for (int k = 0; k < indices.length; k++) {
      indices[k] = axes.get(k).first() + position / stride(k) % axes.get(k).size();
    }
    return ElementName.of(list, indices);
  }

  /** Such as {@code a list of 3} or {@code a matrix of 2 by 3}. */
  public String describe() {
    var sizes = new StringJoiner(" by ", axes.size() == 1 ? "a list of " : "a matrix of ", "");
    for (Axis axis : axes) {
      sizes.add(String.valueOf(axis.size()));
    }
    return axes.isEmpty() ? "a number" : sizes.toString();
  }
}

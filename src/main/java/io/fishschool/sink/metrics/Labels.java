package io.fishschool.sink.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fishschool.problem.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Users' names as tag values. The registry does the quoting; this keeps them short and apart. */
final class Labels {
  private static final int LONGEST = 100;

  private Labels() {}

  static String of(String name) {
    String cut = name.length() > LONGEST ? name.substring(0, LONGEST) + "..." : name;
    // Half a surrogate pair leaves as "?", and two labels that differ only there would collide.
    return Text.printable(new String(cut.getBytes(UTF_8), UTF_8));
  }

  /** The labels of the first so many names, all different. */
  static List<String> of(List<String> names, int most) {
    var labels = new ArrayList<String>();
    for (String name : names.subList(0, Math.min(most, names.size()))) {
      labels.add(unique(of(name), labels));
    }
    return labels;
  }

  /**
   * The label, with a number if it is taken: a registry ignores a second meter with the same tags.
   */
  static String unique(String label, Collection<String> taken) {
    String candidate = label;
    for (int number = 2; taken.contains(candidate); number++) {
      candidate = label + " #" + number;
    }
    return candidate;
  }
}

package io.fishschool.experiment.report;

import java.util.List;

/** A table for a terminal. */
final class AlignedText {
  private AlignedText() {}

  /** The first columns hold names and keep left; the others hold numbers and keep right. */
  static String of(List<List<String>> rows, int names) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    var text = new StringBuilder();
    for (List<String> row : rows) {
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(widths[i] - row.get(i).length());
        text.append(i == 0 ? "" : "  ")
            .append(i < names ? row.get(i) + padding : padding + row.get(i));
      }
      text.append('\n');
    }
    return text.toString();
  }
}

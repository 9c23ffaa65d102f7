package io.fishschool.bench;

import java.util.Arrays;
import java.util.Locale;

/** Prints a Markdown table, row by row. */
final class MarkdownTable {
  private MarkdownTable() {}

  static void head(String... titles) {
    System.out.println();
    row((Object[]) titles);
    System.out.println("| --- " + "| ---: ".repeat(titles.length - 1) + "|");
  }

  /** Doubles are rounded to three digits, or to whole numbers. */
  static void row(Object... cells) {
    var line = new StringBuilder("|");
    for (Object cell : cells) {
      line.append(' ').append(cell instanceof Double value ? rounded(value) : cell).append(" |");
    }
    System.out.println(line);
  }

  private static String rounded(double value) {
    return String.format(Locale.ROOT, Math.abs(value) < 99.9 ? "%.3g" : "%,.0f", value);
  }

  static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}

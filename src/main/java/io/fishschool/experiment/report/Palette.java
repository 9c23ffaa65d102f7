package io.fishschool.experiment.report;

/** How each algorithm looks, the same in every table and chart. The style sheet has the colours. */
final class Palette {
  private static final int COLOURS = 8;
  private static final int DASHES = 3;

  private Palette() {}

  /** The classes for the algorithm at this index. */
  static String of(int algorithm) {
    return "c" + algorithm % COLOURS + " d" + algorithm / COLOURS % DASHES;
  }

  /** A name behind a stroke of its line. */
  static void label(Markup html, int algorithm, String name) {
    html.leaf("i", "", "class", "key " + of(algorithm)).text(name);
  }
}

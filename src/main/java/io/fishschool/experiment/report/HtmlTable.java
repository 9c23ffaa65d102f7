package io.fishschool.experiment.report;

import java.util.List;

/** The frame of an HTML table, which scrolls sideways on a narrow screen. */
final class HtmlTable {
  private HtmlTable() {}

  /** Opens a table with one row of headings, and then its body. */
  static void open(Markup html, String kind, List<String> headings) {
    open(html, kind);
    headings(html, headings);
  }

  /** Opens a table and its head, for a row above the headings. */
  static void open(Markup html, String kind) {
    html.open("div", "class", "scroll").open("table", "class", kind).open("thead");
  }

  /** Ends the head with these headings, and opens the body. */
  static void headings(Markup html, List<String> headings) {
    html.open("tr");
    headings.forEach(heading -> html.leaf("th", heading, "scope", "col"));
    html.close().close().open("tbody");
  }

  /** Opens a row, headed by the algorithm at this index. */
  static void row(Markup html, int algorithm, String name) {
    html.open("tr").open("th", "scope", "row");
    Palette.label(html, algorithm, name);
    html.close();
  }

  static void cells(Markup html, String... texts) {
    for (String text : texts) {
      html.leaf("td", text);
    }
  }

  static void close(Markup html) {
    html.close().close().close();
  }
}

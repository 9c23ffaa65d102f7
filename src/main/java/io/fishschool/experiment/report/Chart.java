package io.fishschool.experiment.report;

import java.util.List;

/** The frame of one SVG chart: its caption, its plot area and its axes. */
final class Chart {
  static final double WIDTH = 540;
  static final double LETTER = 6.6;

  private static final double TOP = 8;
  private static final double RIGHT = WIDTH - 24;
  private static final double BELOW = 24;

  private final Markup svg;
  private final double left;
  private final double bottom;

  /** Opens a figure whose plot area has this height, and room for so many letters to its left. */
  Chart(Markup svg, String title, String note, int letters, double height) {
    this.svg = svg;
    this.left = 14 + LETTER * letters;
    this.bottom = TOP + height;
    svg.open("figure").open("figcaption").leaf("b", title).leaf("span", note).close();
    String box = "0 0 " + Markup.pixels(WIDTH) + " " + Markup.pixels(bottom + BELOW);
    svg.open("svg", "viewBox", box, "role", "img", "aria-label", title);
  }

  static int longest(List<Scale.Tick> ticks) {
    return ticks.stream().mapToInt(tick -> tick.label().length()).max().orElse(1);
  }

  /** The horizontal pixel of a place from 0 to 1. */
  double x(double place) {
    return left + place * (RIGHT - left);
  }

  /** The vertical pixel of a place from 0, at the bottom, to 1. */
  double y(double place) {
    return bottom - place * (bottom - TOP);
  }

  /** Draws as many ticks along the bottom as their labels have room for. */
  void horizontalAxis(Scale scale) {
    int room = (int) ((RIGHT - left) / (LETTER * longest(scale.ticks(7)) + 14));
    for (Scale.Tick tick : scale.ticks(Math.max(3, Math.min(7, room)))) {
      double x = x(scale.place(tick.value()));
      svg.empty("line", "class", "grid", "x1", x, "x2", x, "y1", TOP, "y2", bottom);
      double inside = Math.min(x, WIDTH - LETTER * tick.label().length() / 2);
      svg.leaf("text", tick.label(), "x", inside, "y", bottom + 17, "text-anchor", "middle");
    }
    svg.empty("line", "class", "axis", "x1", left, "x2", RIGHT, "y1", bottom, "y2", bottom);
  }

  void verticalAxis(Scale scale, List<Scale.Tick> ticks) {
    for (Scale.Tick tick : ticks) {
      double y = y(scale.place(tick.value()));
      svg.empty("line", "class", "grid", "x1", left, "x2", RIGHT, "y1", y, "y2", y);
      labelAt(y, tick.label());
    }
  }

  void labelAt(double y, String label) {
    svg.leaf("text", label, "x", left - 8, "y", y + 4, "text-anchor", "end");
  }

  void close() {
    svg.close().close();
  }
}

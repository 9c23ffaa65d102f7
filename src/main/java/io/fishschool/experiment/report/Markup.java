package io.fishschool.experiment.report;

import java.util.ArrayDeque;
import java.util.Deque;

/** Builds HTML and SVG. All text and every attribute's value is escaped on the way in. */
final class Markup {
  private final StringBuilder out = new StringBuilder();
  private final Deque<String> open = new ArrayDeque<>();

  /** Opens an element. The attributes are names and values in turn. */
  Markup open(String tag, Object... attributes) {
    start(tag, attributes).append('>');
    open.push(tag);
    return this;
  }

  /** Closes the innermost open element. */
  Markup close() {
    out.append("</").append(open.pop()).append('>');
    return this;
  }

  /** An element that holds only text. */
  Markup leaf(String tag, String text, Object... attributes) {
    return open(tag, attributes).text(text).close();
  }

  /** An element that holds nothing. */
  Markup empty(String tag, Object... attributes) {
    start(tag, attributes).append("/>");
    return this;
  }

  Markup text(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '"' -> out.append("&quot;");
        default -> out.append(c);
      }
    }
    return this;
  }

  /** Adds the product's own markup or styles as they are. */
  Markup trusted(String markup) {
    out.append(markup);
    return this;
  }

  private StringBuilder start(String tag, Object... attributes) {
    out.append('<').append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      out.append(' ').append(attributes[i]).append("=\"");
      Object value = attributes[i + 1];
      text(value instanceof Double length ? pixels(length) : value.toString());
      out.append('"');
    }
    return out;
  }

  /** A length to a tenth of a pixel. */
  static String pixels(double length) {
    return String.valueOf((double) Math.round(10 * length) / 10);
  }

  @Override
  public String toString() {
    return out.toString();
  }
}

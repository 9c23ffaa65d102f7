package io.fishschool.model.document;

import io.fishschool.encoding.DecodedText;
import io.fishschool.encoding.Encoding;
import io.fishschool.problem.BadInputException;
import java.util.List;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** A file's text, cleaned of what editors add. Places in it are counted in code points. */
final class SourceText {
  private static final int BYTE_ORDER_MARK = 0xFEFF;
  private static final int DOS_END_OF_FILE = 0x1A;

  private final String name;
  private final int[] text;
  private final List<String> notes;

  private SourceText(String name, int[] text, List<String> notes) {
    this.notes = notes;
    this.name = name;
    this.text = text;
  }

  static SourceText decode(byte[] bytes, String name) {
    DecodedText decoded = Encoding.decode(bytes);
    String raw = decoded.text().replace("\r\n", "\n").replace('\r', '\n');
    int from = 0;
    int to = raw.length();
    while (from < to && raw.charAt(from) == BYTE_ORDER_MARK) {
      from++;
    }
    if (from < to && raw.charAt(to - 1) == DOS_END_OF_FILE) {
      to--;
    }
    int[] text = new int[raw.codePointCount(from, to)];
    for (int i = 0; i < text.length; i++) {
      text[i] = raw.codePointAt(from);
      from += Character.charCount(text[i]);
    }
    var source = new SourceText(name, text, decoded.notes(name));
    source.clean();
    return source;
  }

  /** Makes every blank a space: the YAML parser refuses tabs that JSON and YAML itself allow. */
  private void clean() {
    boolean braced = false;
    boolean begun = false;
    boolean indenting = true;
    int tab = -1;
    for (int i = 0; i < text.length; i++) {
      int c = text[i];
      if (c == '\n') {
        indenting = true;
        tab = -1;
      } else if (c == '\t' || Character.getType(c) == Character.SPACE_SEPARATOR) {
        tab = c == '\t' && indenting && tab < 0 ? i : tab;
        text[i] = ' ';
      } else if (!StreamReader.isPrintable(c)) {
        throw error(
            i,
            String.format("the control character U+%04X has no place here.", c)
                + " Save the file as plain text, in UTF-8.");
      } else if (indenting) {
        indenting = false;
        if (!begun || braced) {
          refuseForeignLine(i);
        }
        if (c != '#') {
          braced |= !begun && (c == '{' || c == '[');
          begun = true;
          if (tab >= 0 && !braced) {
            throw error(tab, "this line is indented with a tab. Indent with spaces.");
          }
        }
      }
    }
  }

  /** The parser would take these for the start of a key, and blame a later line. */
  private void refuseForeignLine(int first) {
    if (at(first) == '/' && (at(first + 1) == '/' || at(first + 1) == '*')) {
      throw error(first, "a comment begins with \"#\".");
    }
    if (at(first) == '`') {
      throw error(first, "this is a Markdown fence. Remove it, and the one at the end.");
    }
  }

  /** What was assumed about the encoding. */
  List<String> notes() {
    return notes;
  }

  String text() {
    return text(0, text.length);
  }

  String text(int from, int to) {
    return new String(text, from, to - from);
  }

  /** The code point at a place, or -1 outside the text. */
  int at(int place) {
    return place >= 0 && place < text.length ? text[place] : -1;
  }

  int line(int place) {
    int line = 1;
    for (int i = 0; i < Math.min(place, text.length); i++) {
      line += text[i] == '\n' ? 1 : 0;
    }
    return line;
  }

  BadInputException error(int place, String message) {
    int column = 1;
    while (place - column >= 0 && at(place - column) != '\n') {
      column++;
    }
    return new BadInputException(
        name
            + ":"
            + line(place)
            + ":"
            + column
            + ": "
            + message
            + (notes.isEmpty() ? "" : " Note that " + notes.get(0)));
  }
}

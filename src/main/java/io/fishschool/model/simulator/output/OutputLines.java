package io.fishschool.model.simulator.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.fishschool.encoding.Encoding;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Splits output of any size and usual encoding into lines, in a fixed amount of memory. */
public final class OutputLines {
  /** The most of a line that is read. */
  public static final int LONGEST = 8 << 20;

  private static final int SIGNATURE_BYTES = 4;
  private static final Pattern DECORATION = Pattern.compile("\\e\\[[\\d;?]*+[A-Za-z]|\\uFEFF");

  private OutputLines() {}

  /** Reads to the end. A carriage return ends a line too, as a progress display has no other. */
  static void forEach(InputStream stream, Consumer<String> action) throws IOException {
    var in = new PushbackInputStream(stream, SIGNATURE_BYTES);
    byte[] signature = in.readNBytes(SIGNATURE_BYTES);
    in.unread(signature);
    Charset charset = Encoding.of(signature);
    // Whether single bytes are UTF-8 or Windows-1252 shows only in a line that has an accent.
    boolean narrow = charset.equals(UTF_8);
    split(
        new InputStreamReader(in, narrow ? ISO_8859_1 : charset),
        line -> action.accept(plain(narrow ? Encoding.narrow(line.getBytes(ISO_8859_1)) : line)));
  }

  private static void split(Reader reader, Consumer<String> action) throws IOException {
    var line = new StringBuilder();
    char[] piece = new char[1 << 13];
    for (int count = reader.read(piece); count >= 0; count = reader.read(piece)) {
      int start = 0;
      for (int i = 0; i <= count; i++) {
        if (i == count || piece[i] == '\n' || piece[i] == '\r') {
          line.append(piece, start, Math.min(i - start, LONGEST - line.length()));
          start = i + 1;
          if (i < count) {
            action.accept(line.toString());
            line.setLength(0);
          }
        }
      }
    }
    action.accept(line.toString());
  }

  /** The line without colours, a byte-order mark and the space around it. */
  public static String plain(String line) {
    boolean decorated = line.indexOf('\033') >= 0 || line.indexOf('\uFEFF') >= 0;
    return (decorated ? DECORATION.matcher(line).replaceAll("") : line).strip();
  }
}

package io.fishschool.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.fishschool.problem.BadInputException;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** The lines of a stream that are not blank, in UTF-8 or, after a byte-order mark, UTF-16. */
public final class LineReader {
  private static final int LONGEST = 1 << 22;
  private static final int BYTE_ORDER_MARK = 0xFEFF;

  private final Reader reader;
  private long number;

  public LineReader(InputStream stream) throws IOException {
    var in = new BufferedInputStream(stream);
    in.mark(1);
    // Only a UTF-16 mark begins with 0xFE or 0xFF.
    boolean wide = in.read() >= 0xFE;
    in.reset();
    reader = new BufferedReader(new InputStreamReader(in, wide ? UTF_16 : UTF_8));
  }

  /** The number of the line last read, from 1. */
  public long number() {
    return number;
  }

  /** The next line, or null at the end. */
  public @Nullable String next() throws IOException {
    for (int c = 0; c >= 0; ) {
      number++;
      var line = new StringBuilder();
      for (c = reader.read(); c >= 0 && c != '\n'; c = reader.read()) {
        if (line.length() == LONGEST) {
          throw new BadInputException("the line is longer than " + LONGEST + " characters.");
        }
        if (c != BYTE_ORDER_MARK || line.length() > 0) {
          line.append((char) c);
        }
      }
      if (!line.toString().isBlank()) {
        return line.toString();
      }
    }
    return null;
  }
}

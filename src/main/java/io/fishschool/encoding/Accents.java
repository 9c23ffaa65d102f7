package io.fishschool.encoding;

import java.text.Normalizer;

/** An accented letter may be saved as one character or as two, and must be the same name. */
public final class Accents {
  private static final char FIRST_COMBINING = '\u0300';

  private Accents() {}

  /** The text in Unicode's composed form. */
  public static String composed(String text) {
    for (int i = 0; i < text.length(); i++) {
      // Most files have no need of the normalizer's tables, which are slow to load.
      if (text.charAt(i) >= FIRST_COMBINING) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
      }
    }
    return text;
  }
}

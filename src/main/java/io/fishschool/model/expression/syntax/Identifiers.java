package io.fishschool.model.expression.syntax;

import io.fishschool.encoding.Accents;

/** How a name is spelled in a formula. */
public final class Identifiers {
  /** The most characters in a name. */
  public static final int LONGEST = 200;

  private Identifiers() {}

  /** Whether a formula could spell the name. */
  public static boolean isValid(String name) {
    for (int at = 0; at < name.length(); at = name.offsetByCodePoints(at, 1)) {
      if (!isPart(name.codePointAt(at))) {
        return false;
      }
    }
    return !name.isEmpty() && isStart(name.codePointAt(0));
  }

  static boolean isStart(int c) {
    return Character.isLetter(c) || c == '_';
  }

  static boolean isPart(int c) {
    int type = Character.getType(c);
    return isStart(c)
        || Character.isDigit(c)
        || (c >= '₀' && c <= '₉')
        || type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK;
  }

  /** One spelling for names that look alike: a keyboard's micro sign is the Greek letter. */
  public static String key(String name) {
    return Accents.composed(name).replace('\u00b5', '\u03bc');
  }
}

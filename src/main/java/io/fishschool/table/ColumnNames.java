package io.fishschool.table;

import io.fishschool.encoding.Accents;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Which names stand for a header: {@code Unit price (EUR)} is also {@code unit_price}. */
final class ColumnNames {
  /** What {@link #distance} gives for a name that does not stand for the header. */
  static final int UNRELATED = Integer.MAX_VALUE;

  private static final int LONGEST = 400;
  private static final Pattern GAPS = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+");

  /** In brackets at the end. Digits alone are an index, as in {@code ship[1,2]}. */
  private static final Pattern UNIT = Pattern.compile("(?<=.)[(\\[（](?![\\d, ]+.$).*[)\\]）]$");

  private final String header;
  private final String whole;
  private final String bare;

  ColumnNames(String header) {
    this.header = Accents.composed(header);
    this.whole = words(this.header);
    this.bare =
        header.length() > LONGEST ? whole : words(UNIT.matcher(this.header).replaceFirst(""));
  }

  private static String words(String text) {
    return GAPS.matcher(text).replaceAll(" ").strip().replace(' ', '_');
  }

  /** The header as a formula would name it. */
  String plain() {
    return bare;
  }

  String header() {
    return header;
  }

  /** 0 for the header itself, and more for each looser spelling. */
  int distance(String name) {
    if (name.isEmpty()) {
      return UNRELATED;
    }
    if (name.equals(header)) {
      return 0;
    }
    if (name.equals(whole) || name.equals(bare)) {
      return name.equals(whole) ? 1 : 2;
    }
    boolean butForCase =
        name.equalsIgnoreCase(header)
            || name.equalsIgnoreCase(whole)
            || name.equalsIgnoreCase(bare);
    return butForCase ? 3 : UNRELATED;
  }

  /** Whether one of the names, which are in lower case, stands for the header. */
  boolean isAmong(Set<String> names) {
    return names.contains(lower(header))
        || names.contains(lower(whole))
        || names.contains(lower(bare));
  }

  static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}

package io.fishschool.model.document;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;

/** The spellings of numbers. */
final class Scalars {
  /** Room for any double written out in full; BigDecimal takes quadratic time over more. */
  private static final int LONGEST = 1100;

  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d[\\d_]*+\\.?\\d*+|\\.\\d++)([eE][-+]?\\d{1,4})?");

  private Scalars() {}

  static Optional<BigDecimal> decimal(String text) {
    String bare = text.strip().replace('−', '-');
    return bare.length() <= LONGEST && DECIMAL.matcher(bare).matches()
        ? Optional.of(new BigDecimal(bare.replace("_", "")))
        : Optional.empty();
  }
}

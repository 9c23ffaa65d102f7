package io.fishschool.model.document;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The spellings of numbers and times. */
final class Scalars {
  /** Room for any double written out in full; BigDecimal takes quadratic time over more. */
  private static final int LONGEST = 1100;

  private static final double MOST_SECONDS = 100 * 365 * 86_400.0;
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d[\\d_]*+\\.?\\d*+|\\.\\d++)([eE][-+]?\\d{1,4})?");
  private static final Pattern TIME_PART =
      Pattern.compile("((?:\\d++\\.?\\d*+|\\.\\d++)(?:e[-+]?\\d++)?) *+([a-z]*+) *+");

  private Scalars() {}

  static Optional<BigDecimal> decimal(String text) {
    String bare = text.strip().replace('−', '-');
    return bare.length() <= LONGEST && DECIMAL.matcher(bare).matches()
        ? Optional.of(new BigDecimal(bare.replace("_", "")))
        : Optional.empty();
  }

  static Optional<Duration> duration(String text) {
    String bare = text.strip().toLowerCase(Locale.ROOT);
    Matcher part = TIME_PART.matcher(bare);
    double seconds = 0;
    for (int at = 0; at < bare.length(); at = part.end()) {
      if (!part.region(at, bare.length()).lookingAt()) {
        return Optional.empty();
      }
      boolean alone = at == 0 && part.end() == bare.length();
      String unit = alone && part.group(2).isEmpty() ? "s" : part.group(2);
      seconds += Double.parseDouble(part.group(1)) * secondsIn(unit);
    }
    return seconds >= 1e-9 && seconds <= MOST_SECONDS
        ? Optional.of(Duration.ofNanos(Math.round(seconds * 1e9)))
        : Optional.empty();
  }

  private static double secondsIn(String unit) {
    return switch (unit) {
      case "ms", "millisecond", "milliseconds" -> 1e-3;
      case "s", "sec", "secs", "second", "seconds" -> 1;
      case "m", "min", "mins", "minute", "minutes" -> 60;
      case "h", "hr", "hour", "hours" -> 3600;
      case "d", "day", "days" -> 86_400;
      default -> Double.NaN;
    };
  }
}

package io.fishschool.experiment.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** An axis: where on it a value lies, and where its ticks are. */
sealed interface Scale {
  /** That of the least power of 10 that a double holds. */
  int LEAST_EXPONENT = -323;

  /** That of the greatest. */
  int GREATEST_EXPONENT = 308;

  /** A labelled value. */
  record Tick(double value, String label) {}

  /** The place of a value: 0 at the axis's low end, 1 at its high end. */
  double place(double value);

  /** At most about so many ticks, in rising order. */
  List<Tick> ticks(int most);

  /** What a reader must know in order to read it; empty for a linear one. */
  String note();

  /**
   * The plainest scale that holds all the values, and on which those that matter most, the final
   * ones, are not pressed against zero. Values that are not finite play no part.
   */
  static Scale of(double[] all, double[] finals) {
    DoubleSummaryStatistics range = Arrays.stream(all).filter(Double::isFinite).summaryStatistics();
    if (range.getCount() == 0) {
      return new Linear(0, 1);
    }
    double low = range.getMin();
    double high = range.getMax();
    double largest = Math.max(Math.abs(low), Math.abs(high));
    boolean endsAtZero = Arrays.stream(finals).anyMatch(value -> value == 0);
    double smallest =
        Arrays.stream(endsAtZero ? all : finals)
            .map(Math::abs)
            .filter(size -> size > 0)
            .reduce(largest, Math::min);
    if (largest <= Linear.GREATEST_RATIO * smallest && largest < Linear.LARGEST) {
      return Linear.around(low, high);
    }
    return low > 0 ? Log.around(low, high) : SymmetricLog.around(low, high, smallest);
  }

  private static Tick power(int sign, int exponent) {
    String digits =
        exponent >= -2 && exponent <= 3
            ? Numbers.rounded(Math.pow(10, exponent), 1)
            : "1e" + exponent;
    return new Tick(sign * Math.pow(10, exponent), sign < 0 ? "-" + digits : digits);
  }

  /** Equal differences are equal lengths. */
  record Linear(double low, double high) implements Scale {
    private static final double GREATEST_RATIO = 200;
    private static final double LARGEST = 1e300;
    private static final double MARGIN = 0.04;

    /** Differences below this share of the values are rounding noise, and are not magnified. */
    private static final double FINEST = 1e-9;

    static Linear around(double low, double high) {
      double size = Math.max(Math.abs(low), Math.abs(high));
      if (size < 1 / LARGEST) {
        return new Linear(-MARGIN, 1);
      }
      double margin = Math.max(MARGIN * (high - low), FINEST * size);
      return new Linear(low - margin, high + margin);
    }

    @Override
    public double place(double value) {
      return (value - low) / (high - low);
    }

    @Override
    public List<Tick> ticks(int most) {
      double least = (high - low) / most;
      double unit = Math.pow(10, Math.floor(Math.log10(least)));
      double step = unit * (least > 5 * unit ? 10 : least > 2 * unit ? 5 : least > unit ? 2 : 1);
      var ticks = new ArrayList<Tick>();
      for (long i = (long) Math.ceil(low / step); (double) i * step <= high; i++) {
        ticks.add(new Tick((double) i * step, Numbers.rounded((double) i * step, 13)));
      }
      return ticks;
    }

    @Override
    public String note() {
      return "";
    }
  }

  /** Equal ratios are equal lengths. The ends are given as exponents of 10. */
  record Log(double low, double high) implements Scale {
    static Log around(double low, double high) {
      double margin = margin(Math.log10(high) - Math.log10(low));
      return new Log(Math.log10(low) - margin, Math.log10(high) + margin);
    }

    /** The room at each end, which makes the axis longer than a decade, so that it has a tick. */
    static double margin(double decades) {
      return Math.max(0.1 + 0.03 * decades, 0.6 - decades / 2);
    }

    @Override
    public double place(double value) {
      return (Math.log10(value) - low) / (high - low);
    }

    @Override
    public List<Tick> ticks(int most) {
      int stride = (int) Math.ceil((high - low) / most);
      var ticks = new ArrayList<Tick>();
      int first = stride * (int) Math.ceil(Math.max(low, LEAST_EXPONENT) / stride);
      for (int e = first; e <= Math.min(high, GREATEST_EXPONENT); e += stride) {
        ticks.add(power(1, e));
      }
      return ticks;
    }

    @Override
    public String note() {
      return "log scale";
    }
  }

  /**
   * Logarithmic on both sides of zero, and linear within {@code 10^floor} of it.
   *
   * @param floor the exponent at which the logarithmic parts begin
   * @param gap the length of each linear part, in decades
   * @param low the low end, in decades from zero
   * @param high the high end, in decades from zero
   */
  record SymmetricLog(int floor, double gap, double low, double high) implements Scale {
    private static final int MOST_DECADES = 40;

    static SymmetricLog around(double low, double high, double smallest) {
      double top = Math.log10(Math.max(-low, Math.abs(high)));
      int floor =
          (int) Math.floor(Math.max(Math.log10(smallest), Math.max(-300, top - MOST_DECADES)));
      var open = new SymmetricLog(floor, Math.max(1, (top - floor) / 7), 0, 1);
      double margin = Log.margin(open.decades(high) - open.decades(low));
      return new SymmetricLog(
          floor, open.gap, open.decades(low) - margin, open.decades(high) + margin);
    }

    private double decades(double value) {
      double above = Math.log10(Math.abs(value)) - floor;
      return Math.signum(value) * (above < 0 ? gap * Math.pow(10, above) : gap + above);
    }

    @Override
    public double place(double value) {
      return (decades(value) - low) / (high - low);
    }

    @Override
    public List<Tick> ticks(int most) {
      int stride = (int) Math.ceil((high - low) / most);
      var ticks = new ArrayList<Tick>();
      ticks.add(new Tick(0, "0"));
      int first = floor + (int) Math.max(0, Math.ceil(0.8 * stride - gap));
      for (int e = first;
          gap + e - floor <= Math.max(-low, high) && e <= GREATEST_EXPONENT;
          e += stride) {
        ticks.add(0, power(-1, e));
        ticks.add(power(1, e));
      }
      ticks.removeIf(tick -> place(tick.value()) < 0 || place(tick.value()) > 1);
      return ticks;
    }

    @Override
    public String note() {
      return "log scale, linear within ±" + power(1, floor).label();
    }
  }
}

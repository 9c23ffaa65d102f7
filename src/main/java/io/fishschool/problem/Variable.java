package io.fishschool.problem;

import static io.fishschool.problem.Text.number;
import static io.fishschool.problem.Text.quote;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** One named unknown and the values it may take: a real interval, a grid or a list. */
public final class Variable {
  private static final double LARGEST_BOUND = 1e150;
  private static final double MOST_LEVELS = 1e15;
  private static final int EXACT_DIGITS = 15;

  private final String name;
  private final double lower;
  private final double upper;
  private final double step;
  private final double[] values;
  private final long levels;

  // Level k of a grid is (origin + k * stride) / scale. With whole numbers above the line, that is
  // the double nearest to the decimal a user would write: 0.3, not 0.30000000000000004.
  private final double origin;
  private final double stride;
  private final double scale;

  private Variable(String name, double lower, double upper, double step, double[] values) {
    this.name = name;
    this.lower = lower;
    this.step = step;
    this.values = values;
    BigDecimal first = Text.decimal(lower);
    BigDecimal gap = Text.decimal(step);
    int places = Math.max(0, Math.max(first.scale(), gap.scale()));
    boolean exact = places <= EXACT_DIGITS;
    this.scale = exact ? BigDecimal.TEN.pow(places).doubleValue() : 1;
    this.origin = exact ? first.movePointRight(places).doubleValue() : lower;
    this.stride = exact ? gap.movePointRight(places).doubleValue() : step;
    if (step > 0) {
      BigDecimal span = Text.decimal(upper).subtract(first);
      // Rounding first lets a step such as 1/3, a hair too long as a double, reach the bound.
      this.levels = span.divide(gap, 9, RoundingMode.HALF_UP).longValue() + 1;
      this.upper = Math.min(upper, (origin + (levels - 1) * stride) / scale);
    } else {
      this.levels = values.length;
      this.upper = upper;
    }
  }

  /** Any value from {@code lower} to {@code upper}. */
  @Internal
  public static Variable real(String name, double lower, double upper) {
    checkBounds(name, lower, upper);
    return new Variable(name, lower, upper, 0, new double[0]);
  }

  /** {@code lower}, {@code lower + step} and so on, up to {@code upper}. */
  @Internal
  public static Variable stepped(String name, double lower, double upper, double step) {
    checkBounds(name, lower, upper);
    if (!(step > 0 && step <= LARGEST_BOUND)) {
      throw bad(name, "the step must be a number above 0, not " + number(step));
    }
    if ((upper - lower) / step > MOST_LEVELS) {
      throw bad(name, "it would have more than 1e15 values. Take a larger step, or make it real");
    }
    return new Variable(name, lower, upper, step, new double[0]);
  }

  /** One of the given values, in any order. */
  @Internal
  public static Variable listed(String name, double... values) {
    if (values.length == 0) {
      throw bad(name, "the list of values is empty");
    }
    double[] sorted = Arrays.stream(values).map(value -> value + 0.0).sorted().distinct().toArray();
    checkBounds(name, sorted[0], sorted[sorted.length - 1]);
    return new Variable(name, sorted[0], sorted[sorted.length - 1], 0, sorted);
  }

  private static void checkBounds(String name, double lower, double upper) {
    for (double bound : new double[] {lower, upper}) {
      if (!(Math.abs(bound) <= LARGEST_BOUND)) {
        throw bad(name, "its values must lie between -1e150 and 1e150, not at " + number(bound));
      }
    }
    if (lower > upper) {
      throw bad(name, "min " + number(lower) + " is above max " + number(upper) + ". Swap them");
    }
  }

  private static BadInputException bad(String name, String cause) {
    return new BadInputException("variable " + quote(name) + ": " + cause + ".");
  }

  /** The name, unique among the problem's variables. */
  public String name() {
    return name;
  }

  /** The least allowed value. */
  public double lower() {
    return lower;
  }

  /** The greatest allowed value. */
  public double upper() {
    return upper;
  }

  /** The distance between the values of a stepped or integer variable; 0 for any other. */
  public double step() {
    return step;
  }

  /** The values of a listed variable, ascending; empty for any other. */
  public List<Double> values() {
    return Arrays.stream(values).boxed().toList();
  }

  /** Whether the variable is integer, stepped or listed. */
  public boolean discrete() {
    return levels > 0;
  }

  /** Whether the variable may take this value. */
  public boolean allows(double value) {
    return value >= lower && value <= upper && (!discrete() || level(nearestLevel(value)) == value);
  }

  long levels() {
    return levels;
  }

  double level(long index) {
    if (step == 0) {
      return values[(int) index];
    }
    return Math.max(lower, Math.min(upper, (origin + index * stride) / scale));
  }

  long nearestLevel(double value) {
    if (step > 0) {
      return Math.max(0, Math.min(levels - 1, Math.round((value - lower) / step)));
    }
    int found = Arrays.binarySearch(values, value + 0.0);
    if (found >= 0) {
      return found;
    }
    int above = Math.min(-found - 1, values.length - 1);
    return above > 0 && value - values[above - 1] < values[above] - value ? above - 1 : above;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Variable that
        && name.equals(that.name)
        && Double.compare(lower, that.lower) == 0
        && Double.compare(upper, that.upper) == 0
        && Double.compare(step, that.step) == 0
        && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, lower, upper, step, Arrays.hashCode(values));
  }

  @Override
  public String toString() {
    return values.length > 0
        ? name + " in " + values()
        : name
            + " in ["
            + number(lower)
            + ", "
            + number(upper)
            + "]"
            + (step > 0 ? " by " + number(step) : "");
  }
}

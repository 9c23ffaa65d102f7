package io.fishschool.model.expression.tree;

/**
 * The functions that the JDK lacks, or has in no form that is both fast and the same everywhere.
 */
public final class Arithmetic {
  /** Whole exponents up to this size are taken by multiplication. */
  public static final int SMALL_EXPONENT = 64;

  /** The error of a fast power, in units of its last place, grows with the argument of exp. */
  private static final double LARGEST_LOG = 32;

  private static final double LN_2 = 0.6931471805599453;
  private static final double SQRT_2 = 1.4142135623730951;

  private static final double SQRT_PI = 1.772453850905516;

  private Arithmetic() {}

  /** The remainder with the sign of the divisor, as in spreadsheets and Python. */
  public static double mod(double x, double y) {
    double remainder = x % y;
    return remainder != 0 && (remainder < 0) != (y < 0) ? remainder + y : remainder + 0.0;
  }

  /** The error function: a series of positive terms near 0, and a continued fraction beyond. */
  public static double erf(double x) {
    double a = Math.abs(x);
    double density = ElementaryFunctions.exp(-a * a) / SQRT_PI;
    if (a < 2) {
      double sum = 1;
      for (int n = 8 + (int) (13 * a); n > 0; n--) {
        sum = 1 + sum * (2 * a * a / (2 * n + 1));
      }
      return 2 * x * density * sum;
    }
    double fraction = a;
    for (int n = 4 + (int) (200 / (a * a)); n > 0; n--) {
      fraction = a + 0.5 * n / fraction;
    }
    return Math.copySign(1 - density / fraction, x);
  }

  /**
   * Linear between the points of two lists, and level beyond their ends.
   *
   * @param xFrom where the ascending list begins in its array; NaN if it has no place there
   */
  public static double interpolate(
      double x, double[] xs, double xFrom, double[] ys, double yFrom, int count) {
    if (Double.isNaN(x) || Double.isNaN(xFrom + yFrom)) {
      return Double.NaN;
    }
    int first = (int) xFrom;
    int shift = (int) yFrom - first;
    int low = first;
    int high = first + count - 1;
    if (x <= xs[low] || x >= xs[high]) {
      return ys[shift + (x <= xs[low] ? low : high)];
    }
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (xs[middle] <= x) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double share = (x - xs[low]) / (xs[high] - xs[low]);
    return ys[shift + low] + share * (ys[shift + high] - ys[shift + low]);
  }

  /** How far an index is from the first of so many; NaN if it is none of them. */
  public static double position(double index, int first, int count) {
    double position = index - first;
    return position >= 0 && position < count && position == (int) position ? position : Double.NaN;
  }

  /** The value at a {@link #position}. */
  public static double pick(double[] values, double position) {
    return Double.isNaN(position) ? position : values[(int) position];
  }

  /** Halves go away from zero, as in C and in spreadsheets. */
  public static double round(double x) {
    double nearest = Math.rint(x);
    return Math.abs(x - nearest) == 0.5 ? x + Math.copySign(0.5, x) : nearest;
  }

  /** {@code StrictMath.pow} takes twenty times as long as {@code Math.pow}, so it comes last. */
  public static double power(double x, double y) {
    if (y == (int) y && Math.abs(y) <= SMALL_EXPONENT) {
      return y < 0 ? 1 / multiplied(x, (int) -y) : multiplied(x, (int) y);
    }
    if (y == 0.5) {
      return Math.sqrt(x);
    }
    return x > 1e-300 && x < 1e300 ? positive(x, y) : StrictMath.pow(x, y);
  }

  private static double multiplied(double x, int n) {
    double product = 1;
    for (int bit = Integer.highestOneBit(n); bit > 0; bit >>= 1) {
      product *= product;
      if ((n & bit) != 0) {
        product *= x;
      }
    }
    return product;
  }

  // With x = m * 2^k, the power is 2^(k y) * e^(y log m). The whole part of k y is split off
  // exactly, which keeps the argument of exp small, and its rounding error with it.
  private static double positive(double x, double y) {
    int k = Math.getExponent(x * SQRT_2);
    double log = y * logNearOne(x * twoTo(-k));
    if (!(Math.abs(log) < LARGEST_LOG && Math.abs(y) < 1e9 && Math.abs(k * y) < 900)) {
      return StrictMath.pow(x, y);
    }
    double head = (float) y;
    double whole = Math.rint(k * head);
    double fraction = (k * head - whole) + k * (y - head);
    return ElementaryFunctions.exp(fraction * LN_2 + log) * twoTo((int) whole);
  }

  /** The series of 2 atanh((m - 1) / (m + 1)), for m within a factor of the root of 2 from 1. */
  private static double logNearOne(double m) {
    double r = (m - 1) / (m + 1);
    double s = r * r;
    double q = s * s;
    double odd = 1 / 3.0 + q * (1 / 7.0 + q * (1 / 11.0 + q * (1 / 15.0 + q * (1 / 19.0))));
    double even = 1 / 5.0 + q * (1 / 9.0 + q * (1 / 13.0 + q * (1 / 17.0 + q * (1 / 21.0))));
    return 2 * (r + r * s * (odd + s * even));
  }

  static double twoTo(int exponent) {
    return Double.longBitsToDouble((long) (exponent + Double.MAX_EXPONENT) << 52);
  }
}

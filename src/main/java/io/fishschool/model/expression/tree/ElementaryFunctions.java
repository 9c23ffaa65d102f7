package io.fishschool.model.expression.tree;

/**
 * {@link StrictMath}'s commonest functions, with the same bits, in about half the time. Java 17
 * calls most of them in a native library, and the JIT can inline none.
 *
 * <p>The reductions and polynomials are those of Sun's fdlibm, which define {@code StrictMath}'s
 * results, so no operation may be reordered. Rare arguments are left to {@code StrictMath}.
 */
public final class ElementaryFunctions {
  // Each of these constants is split so that a whole multiple of its head is exact.
  private static final double LN_2_HEAD = 0.6931471803691238;
  private static final double LN_2_TAIL = 1.9082149292705877e-10;
  private static final double HALF_PI_HEAD = 1.5707963267341256;
  private static final double HALF_PI_TAIL = 6.077100506506192e-11;

  private static final double TINY = 0x1p-27;
  private static final double MOST_REDUCED = 8e5;

  // fdlibm tells its cases apart by the upper 32 bits of a double.
  private static final int HALF_LN_2_BITS = 0x3fd62e42;
  private static final int QUARTER_PI_BITS = 0x3fe921fb;

  private ElementaryFunctions() {}

  public static double exp(double x) {
    double size = Math.abs(x);
    if (!(size >= TINY && size < 700) || upperBits(size) == HALF_LN_2_BITS) {
      return StrictMath.exp(x);
    }
    int k = (int) (1.4426950408889634 * x + Math.copySign(0.5, x));
    double head = x - k * LN_2_HEAD;
    double tail = k * LN_2_TAIL;
    double r = head - tail;
    double z = r * r;
    double p = 6.613756321437934e-5 + z * (-1.6533902205465252e-6 + z * 4.1381367970572385e-8);
    double c = r - z * (0.16666666666666602 + z * (-0.0027777777777015593 + z * p));
    return (1 - ((tail - r * c / (2 - c)) - head)) * Arithmetic.twoTo(k);
  }

  public static double log(double x) {
    int fraction = upperBits(x) & 0xfffff;
    if (!(x > 1e-300 && x < 1e300) || ((fraction + 2) & 0xfffff) < 3) {
      return StrictMath.log(x);
    }
    // With x = (1 + f) * 2^k, where 1 + f is within a factor of the root of 2 from 1.
    int k = ((upperBits(x) + 0x95f64) >> 20) - Double.MAX_EXPONENT;
    double f = x * Arithmetic.twoTo(-k) - 1;
    double s = f / (2 + f);
    double series = logSeries(s * s);
    double halfSquare = 0.5 * f * f;
    double rest =
        ((fraction - 0x6147a) | (0x6b851 - fraction)) > 0
            ? halfSquare - (s * (halfSquare + series) + k * LN_2_TAIL)
            : s * (f - series) - k * LN_2_TAIL;
    return k * LN_2_HEAD - (rest - f);
  }

  private static double logSeries(double z) {
    double w = z * z;
    double odd = 0.2857142874366239 + w * (0.1818357216161805 + w * 0.14798198605116586);
    double even = 0.3999999999940942 + w * (0.22222198432149784 + w * 0.15313837699209373);
    return z * (0.6666666666666735 + w * odd) + w * even;
  }

  public static double sin(double x) {
    double size = Math.abs(x);
    if (upperBits(size) <= QUARTER_PI_BITS) {
      double z = x * x;
      return size < TINY ? x : x + z * x * (-0.16666666666666632 + z * sineSeries(z));
    }
    double sine = shiftedSine(size, 0);
    return Double.isNaN(sine) ? StrictMath.sin(x) : Math.copySign(1, x) * sine;
  }

  public static double cos(double x) {
    double size = Math.abs(x);
    double cosine =
        upperBits(size) <= QUARTER_PI_BITS ? cosineNearZero(size, 0) : shiftedSine(size, 1);
    return Double.isNaN(cosine) ? StrictMath.cos(x) : cosine;
  }

  /** The sine so many right angles further on; NaN where reducing the angle needs more digits. */
  private static double shiftedSine(double x, int rightAngles) {
    int n = (int) (x * 0.6366197723675814 + 0.5);
    double head = x - n * HALF_PI_HEAD;
    double tail = n * HALF_PI_TAIL;
    double r = head - tail;
    if (!(x < MOST_REDUCED) || Math.getExponent(x) - Math.getExponent(r) > 16) {
      return Double.NaN;
    }
    double error = (head - r) - tail;
    int quadrant = n + rightAngles;
    double value = (quadrant & 1) == 0 ? sineNearZero(r, error) : cosineNearZero(r, error);
    return (1 - (quadrant & 2)) * value;
  }

  private static double sineNearZero(double x, double error) {
    double z = x * x;
    double cube = z * x;
    return x - ((z * (0.5 * error - cube * sineSeries(z)) - error) - cube * -0.16666666666666632);
  }

  private static double sineSeries(double z) {
    double p = 2.7557313707070068e-6 + z * (-2.5050760253406863e-8 + z * 1.58969099521155e-10);
    return 0.00833333333332249 + z * (-0.0001984126982985795 + z * p);
  }

  private static double cosineNearZero(double x, double error) {
    double z = x * x;
    double p = -2.7557314351390663e-7 + z * (2.087572321298175e-9 + z * -1.1359647557788195e-11);
    double series =
        z * (0.0416666666666666 + z * (-0.001388888888887411 + z * (2.480158728947673e-5 + z * p)));
    // About a quarter of x is taken from both sides of 1 - z/2, so that each stays exact.
    int bits = upperBits(Math.abs(x));
    double part =
        bits < 0x3fd33333
            ? 0
            : bits > 0x3fe90000 ? 0.28125 : Double.longBitsToDouble((long) (bits - 0x200000) << 32);
    return (1 - part) - ((0.5 * z - part) - (z * series - x * error));
  }

  private static int upperBits(double x) {
    return (int) (Double.doubleToRawLongBits(x) >> 32);
  }
}

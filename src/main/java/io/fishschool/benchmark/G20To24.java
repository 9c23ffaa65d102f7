package io.fishschool.benchmark;

import static io.fishschool.benchmark.Terms.cube;
import static io.fishschool.benchmark.Terms.square;
import static io.fishschool.benchmark.Terms.sum;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.pow;

/** The formulas of CEC 2006 problems g20 to g24: objective, inequalities, then equalities. */
final class G20To24 {
  private static final double[] G20_A = {
    0.0693, 0.0577, 0.05, 0.2, 0.26, 0.55, 0.06, 0.1, 0.12, 0.18, 0.1, 0.09
  };
  private static final double[] G20_B = {
    44.094, 58.12, 58.12, 137.4, 120.9, 170.9, 62.501, 84.94, 133.425, 82.507, 46.07, 60.097
  };
  private static final double[] G20_C = {
    123.7, 31.7, 45.7, 14.7, 84.7, 27.7, 49.7, 7.1, 2.1, 17.7, 0.85, 0.64
  };
  private static final double[] G20_D = {
    31.244, 36.12, 34.784, 92.7, 82.7, 91.6, 56.708, 82.7, 80.8, 64.517, 49.4, 49.1
  };
  private static final double[] G20_E = {0.1, 0.3, 0.4, 0.3, 0.6, 0.3};

  private G20To24() {}

  static void g20(double[] x, double[] out) {
    double s = sum(x);
    double p = 0;
    double q = 0;
    double volume = 0;
    out[0] = 0;
    for (int i = 0; i < 12; i++) {
      p += x[i] / G20_B[i];
      q += x[i + 12] / G20_B[i];
      volume += x[i] / G20_D[i];
      out[0] += G20_A[i] * (x[i] + x[i + 12]);
    }
    for (int j = 0; j < 6; j++) {
      int i = j < 3 ? j : j + 3;
      out[1 + j] = (x[i] + x[i + 12]) / (s + G20_E[j]);
    }
    for (int j = 0; j < 12; j++) {
      out[7 + j] = x[j + 12] / (G20_B[j] * q) - G20_C[j] * x[j] / (40 * G20_B[j] * p);
    }
    out[19] = s - 1;
    out[20] = volume + 0.7302 * 530 * (14.7 / 40) * q - 1.671;
  }

  static void g21(double[] x, double[] out) {
    out[0] = x[0];
    out[1] = -x[0] + 35 * pow(x[1], 0.6) + 35 * pow(x[2], 0.6);
    out[2] =
        -300 * x[2] + 7500 * x[4] - 7500 * x[5] - 25 * x[3] * x[4] + 25 * x[3] * x[5] + x[2] * x[3];
    out[3] = 100 * x[1] + 155.365 * x[3] + 2500 * x[6] - x[1] * x[3] - 25 * x[3] * x[6] - 15536.5;
    out[4] = log(900 - x[3]) - x[4];
    out[5] = log(x[3] + 300) - x[5];
    out[6] = log(700 - 2 * x[3]) - x[6];
  }

  static void g22(double[] x, double[] out) {
    out[0] = x[0];
    out[1] = -x[0] + pow(x[1], 0.6) + pow(x[2], 0.6) + pow(x[3], 0.6);
    out[2] = x[4] - 100_000 * x[7] + 10_000_000;
    out[3] = x[5] + 100_000 * x[7] - 100_000 * x[8];
    out[4] = x[6] + 100_000 * x[8] - 50_000_000;
    out[5] = x[4] + 100_000 * x[9] - 33_000_000;
    out[6] = x[5] + 100_000 * x[10] - 44_000_000;
    out[7] = x[6] + 100_000 * x[11] - 66_000_000;
    out[8] = x[4] - 120 * x[1] * x[12];
    out[9] = x[5] - 80 * x[2] * x[13];
    out[10] = x[6] - 40 * x[3] * x[14];
    out[11] = x[7] - x[10] + x[15];
    out[12] = x[8] - x[11] + x[16];
    out[13] = log(x[9] - 100) - x[17];
    out[14] = log(300 - x[7]) - x[18];
    out[15] = log(x[15]) - x[19];
    out[16] = log(400 - x[8]) - x[20];
    out[17] = log(x[16]) - x[21];
    out[18] = -x[7] - x[9] + x[12] * x[17] - x[12] * x[18] + 400;
    out[19] = x[7] - x[8] - x[10] + x[13] * x[19] - x[13] * x[20] + 400;
    out[20] = x[8] - x[11] - 4.60517 * x[14] + x[14] * x[21] + 100;
  }

  static void g23(double[] x, double[] out) {
    out[0] = -9 * x[4] - 15 * x[7] + 6 * x[0] + 16 * x[1] + 10 * (x[5] + x[6]);
    out[1] = x[8] * x[2] + 0.02 * x[5] - 0.025 * x[4];
    out[2] = x[8] * x[3] + 0.02 * x[6] - 0.015 * x[7];
    out[3] = x[0] + x[1] - x[2] - x[3];
    out[4] = 0.03 * x[0] + 0.01 * x[1] - x[8] * (x[2] + x[3]);
    out[5] = x[2] + x[5] - x[4];
    out[6] = x[3] + x[6] - x[7];
  }

  static void g24(double[] x, double[] out) {
    out[0] = -x[0] - x[1];
    out[1] = -2 * square(square(x[0])) + 8 * cube(x[0]) - 8 * square(x[0]) + x[1] - 2;
    out[2] =
        -4 * square(square(x[0])) + 32 * cube(x[0]) - 88 * square(x[0]) + 96 * x[0] + x[1] - 36;
  }
}

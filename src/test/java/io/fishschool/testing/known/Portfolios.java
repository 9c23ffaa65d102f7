package io.fishschool.testing.known;

import io.fishschool.algorithm.linalg.Vectors;
import io.fishschool.problem.Problem;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Weights that sum to 1, with a quadratic risk from common factors and each share alone. */
public final class Portfolios {
  private Portfolios() {}

  /**
   * A fund of so many shares. Its returns are chosen so that a random choice of weights, of which
   * about this share is 0, meets the optimality conditions of this convex problem.
   */
  public static KnownProblem of(int shares, int factors, double unheld, long seed) {
    var random = new Random(seed);
    double[][] loadings = new double[factors][];
    Arrays.setAll(loadings, f -> random.doubles(shares, f == 0 ? 0.05 : -0.1, 0.2).toArray());
    double[] own = random.doubles(shares, 0.002, 0.2).toArray();
    double[] best = random.doubles(shares).map(u -> Math.max(0, u - unheld)).toArray();
    double[] weights = Vectors.times(1 / Arrays.stream(best).sum(), best);
    double[] returns = new double[shares];
    Arrays.setAll(
        returns,
        j -> 2 * own[j] * weights[j] - 0.05 - (weights[j] > 0 ? 0 : 0.002 * random.nextDouble()));
    for (double[] loading : loadings) {
      Vectors.add(returns, 2 * Vectors.dot(loading, weights), loading);
    }
    ToDoubleFunction<double[]> risk =
        x -> {
          double sum = 0;
          for (double[] loading : loadings) {
            double exposure = Vectors.dot(loading, x);
            sum += exposure * exposure;
          }
          for (int j = 0; j < shares; j++) {
            sum += (own[j] * x[j] - returns[j] - 0.05) * x[j];
          }
          return sum;
        };
    Problem.Builder fund =
        Problem.builder("fund of " + shares + " shares, " + factors + " factors");
    IntStream.range(0, shares).forEach(j -> fund.real("w" + j, 0, 1));
    fund.minimize(risk).equalTo("invested", x -> Arrays.stream(x).sum(), 1);
    return KnownProblem.toAMillionth(fund.build(), risk.applyAsDouble(weights), 300_000);
  }
}

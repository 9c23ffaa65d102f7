package io.fishschool.algorithm.hybrid;

import static io.fishschool.event.School.NO_LEADER;

import io.fishschool.algorithm.kernel.Dice;

/**
 * Each fish's candidate: {@code x + F (leader - x) + F (a - b)} in the coordinates that crossover
 * picks, where {@code a} is another fish and {@code b} a fish or a place that one has left.
 */
final class IndividualMove {
  /**
   * The candidates of a school.
   *
   * @param x their coordinates
   * @param factors the step factor of each
   * @param rates the crossover rate of each
   */
  record Moves(double[] x, double[] factors, double[] rates) {}

  private final double[] lower;
  private final double[] upper;

  IndividualMove(Terrain terrain) {
    this.lower = terrain.lower();
    this.upper = terrain.upper();
  }

  Moves propose(Shoal shoal, int[] leaders, Dice dice) {
    int size = leaders.length;
    int dimension = lower.length;
    double[] x = shoal.fish().x();
    double[][] sources = {x, shoal.wake()};
    var moves = new Moves(new double[x.length], new double[size], new double[size]);
    double[] to = moves.x();
    for (int i = 0; i < size; i++) {
      long bits = dice.next();
      int slot = Habits.slot(bits);
      double factor = shoal.habits().factor(slot, bits);
      double rate = shoal.habits().rate(slot, bits);
      moves.factors()[i] = factor;
      moves.rates()[i] = rate;

      long picks = dice.next();
      int own = i * dimension;
      int leader = leaders[i] == NO_LEADER ? own : leaders[i] * dimension;
      int a = other(i, size, picks) * dimension;
      int b = other(a / dimension, size, picks >>> 31) * dimension;
      double[] behind = sources[(int) (picks >>> 63)];
      int certain = (int) (((bits >>> 48) * dimension) >>> 16);
      int threshold = (int) (rate * 256);
      long coins = 0;
      for (int j = 0; j < dimension; j++, coins >>>= 8) {
        if ((j & 7) == 0) {
          coins = dice.next();
        }
        // Arithmetic picks the coordinates, because a branch on a coin would mispredict.
        int taken = ((((int) coins & 0xff) - threshold) | ((j ^ certain) - 1)) >>> 31;
        double from = x[own + j];
        double moved = from + taken * factor * (x[leader + j] - from + x[a + j] - behind[b + j]);
        if (moved < lower[j]) {
          moved = (from + lower[j]) / 2;
        } else if (moved > upper[j]) {
          moved = (from + upper[j]) / 2;
        }
        to[own + j] = moved;
      }
    }
    return moves;
  }

  /** Any fish but this one, by the lowest 31 random bits. */
  private static int other(int fish, int size, long bits) {
    int other = (int) (((bits & Integer.MAX_VALUE) * (size - 1)) >>> 31);
    return other + ((fish - 1 - other) >>> 31);
  }
}

package io.fishschool.algorithm.hybrid;

import io.fishschool.algorithm.kernel.Dice;
import io.fishschool.problem.ProblemSpec;
import io.fishschool.problem.Space;
import java.util.Arrays;

/**
 * The problem as the operators see it. The arrays are shared: never write to them.
 *
 * @param lower each coordinate's least value
 * @param upper its greatest value
 * @param range its width
 * @param real the real variables that are not fixed
 * @param discrete the discrete variables that are not fixed
 * @param equality for each constraint, whether it is an equality
 * @param tolerance how far from 0 an equality may be
 */
record Terrain(
    double[] lower,
    double[] upper,
    double[] range,
    int[] real,
    int[] discrete,
    boolean[] equality,
    double tolerance) {
  /** The most variables that one linearisation covers; its algebra grows with their cube. */
  static final int BLOCK = 200;

  static Terrain of(ProblemSpec problem) {
    Space space = problem.space();
    boolean[] equality = new boolean[problem.constraints().size()];
    for (int k = 0; k < equality.length; k++) {
      equality[k] = problem.constraints().get(k).equality();
    }
    return new Terrain(
        space.lower(),
        space.upper(),
        space.range(),
        free(space, false),
        free(space, true),
        equality,
        problem.tolerance());
  }

  private static int[] free(Space space, boolean discrete) {
    int[] found = new int[space.dimension()];
    int count = 0;
    for (int j = 0; j < found.length; j++) {
      if (space.range()[j] > 0 && (space.levels(j) > 0) == discrete) {
        found[count++] = j;
      }
    }
    return Arrays.copyOf(found, count);
  }

  int dimension() {
    return lower.length;
  }

  int constraints() {
    return equality.length;
  }

  double clamp(int variable, double coordinate) {
    return coordinate > upper[variable]
        ? upper[variable]
        : coordinate >= lower[variable] ? coordinate : lower[variable];
  }

  /** The real variables; of a large problem, a run of {@link #BLOCK} from a random place. */
  int[] block(Dice dice) {
    if (real.length <= BLOCK) {
      return real;
    }
    int first = dice.below(real.length);
    int[] block = new int[BLOCK];
    for (int i = 0; i < BLOCK; i++) {
      block[i] = real[(first + i) % real.length];
    }
    return block;
  }
}

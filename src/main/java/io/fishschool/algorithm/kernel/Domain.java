package io.fishschool.algorithm.kernel;

import io.fishschool.problem.ProblemSpec;
import io.fishschool.problem.Space;
import java.util.Arrays;
import java.util.function.LongPredicate;

/**
 * A problem's bounds, and the kinds of its variables and constraints, in flat arrays. The arrays
 * are shared: never write to them. The lists of variables leave out those that are fixed.
 *
 * @param lower each coordinate's least value
 * @param upper its greatest value
 * @param range its width
 * @param whole whether it rounds to the index of a discrete value
 * @param real the real variables
 * @param fine those, and the discrete ones whose next value makes hardly a difference
 * @param graded those, and the discrete ones with enough values for a slope to mean something
 * @param discrete all discrete variables
 * @param equality for each constraint, whether it is an equality
 * @param tolerance how far from 0 an equality may be
 */
public record Domain(
    double[] lower,
    double[] upper,
    double[] range,
    boolean[] whole,
    int[] real,
    int[] fine,
    int[] graded,
    int[] discrete,
    boolean[] equality,
    double tolerance) {
  /** The most variables that one linearisation covers; its algebra grows with their cube. */
  public static final int BLOCK = 200;

  private static final int FINE_LEVELS = 150;
  private static final int GRADED_LEVELS = 10;

  public static Domain of(ProblemSpec problem) {
    Space space = problem.space();
    boolean[] whole = new boolean[space.dimension()];
    for (int j : space.discrete()) {
      whole[j] = true;
    }
    boolean[] equality = new boolean[problem.constraints().size()];
    for (int k = 0; k < equality.length; k++) {
      equality[k] = problem.constraints().get(k).equality();
    }
    return new Domain(
        space.lower(),
        space.upper(),
        space.range(),
        whole,
        free(space, levels -> levels == 0),
        free(space, levels -> levels == 0 || levels >= FINE_LEVELS),
        free(space, levels -> levels == 0 || levels >= GRADED_LEVELS),
        free(space, levels -> levels > 0),
        equality,
        problem.tolerance());
  }

  private static int[] free(Space space, LongPredicate levels) {
    int[] found = new int[space.dimension()];
    int count = 0;
    for (int j = 0; j < found.length; j++) {
      if (space.range()[j] > 0 && levels.test(space.levels(j))) {
        found[count++] = j;
      }
    }
    return Arrays.copyOf(found, count);
  }

  public int dimension() {
    return lower.length;
  }

  public int constraints() {
    return equality.length;
  }

  /** The nearest coordinate within the bounds; of a discrete variable, that of a value. */
  public double place(int variable, double coordinate) {
    double inside =
        coordinate > upper[variable]
            ? upper[variable]
            : coordinate >= lower[variable] ? coordinate : lower[variable];
    return whole[variable]
        ? Math.min(Math.floor(upper[variable]), (double) Math.round(inside))
        : inside;
  }

  /** The real ones among some variables. */
  public int[] realAmong(int[] variables) {
    int[] found = new int[variables.length];
    int count = 0;
    for (int j : variables) {
      if (!whole[j]) {
        found[count++] = j;
      }
    }
    return Arrays.copyOf(found, count);
  }

  /** The given variables; of too many, a run of {@link #BLOCK} from a random place. */
  public static int[] block(int[] variables, StepRandom random) {
    if (variables.length <= BLOCK) {
      return variables;
    }
    int first = random.below(variables.length);
    int[] block = new int[BLOCK];
    for (int i = 0; i < BLOCK; i++) {
      block[i] = variables[(first + i) % variables.length];
    }
    return block;
  }
}

package io.fishschool.event;

import io.fishschool.problem.Solution;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a run found.
 *
 * @param algorithm the algorithm's id
 * @param seed the seed that repeats the run
 * @param best the best point ever evaluated, in Deb's order but for {@linkplain
 *     io.fishschool.problem.Problem.Builder#tolerance exact equalities}: the least violating one if
 *     none was feasible, and not {@linkplain Solution#valid valid} if none was valid
 * @param heads the heads of the last school's sub-schools, best first
 * @param iterations iterations completed
 * @param evaluations points evaluated
 * @param stopReason why the run ended
 * @param failure the cause in words if the run {@linkplain StopReason#FAILED failed}, else null
 * @param diagnostics how far to trust it
 */
public record Result(
    String algorithm,
    long seed,
    Solution best,
    List<Solution> heads,
    long iterations,
    long evaluations,
    StopReason stopReason,
    @Nullable String failure,
    Diagnostics diagnostics) {
  /** Copies the list. */
  public Result {
    heads = List.copyOf(heads);
  }

  /** A result without diagnostics. */
  public Result(
      String algorithm,
      long seed,
      Solution best,
      List<Solution> heads,
      long iterations,
      long evaluations,
      StopReason stopReason,
      @Nullable String failure) {
    this(
        algorithm,
        seed,
        best,
        heads,
        iterations,
        evaluations,
        stopReason,
        failure,
        Diagnostics.NONE);
  }
}

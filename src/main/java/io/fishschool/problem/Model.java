package io.fishschool.problem;

/**
 * Computes a point's objective and all its constraints in one call, as a simulation does.
 *
 * <p>A slow model is called from several threads at once, unless the search is set to one thread.
 */
@FunctionalInterface
public interface Model {
  /**
   * Evaluates one point. A NaN, an infinity or a value left unset marks the point invalid, and the
   * run goes on. An exception ends the run: as failed, or after a {@code CancellationException} as
   * stopped.
   *
   * @param x the variables, in the order declared; the array is reused after the call
   * @param out takes the objective at index 0, then each constraint's value in the order declared
   */
  void evaluate(double[] x, double[] out);
}

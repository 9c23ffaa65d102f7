package io.fishschool.model.simulator;

import java.time.Duration;
import java.util.Arrays;

/**
 * What came of asking a simulator for one point.
 *
 * @param outputs in the order declared, with NaN where there is none; never write to it
 * @param status {@link #OK}, or in a few words why not, such as {@code timeout}, {@code exit status
 *     3}, {@code missing output sag} or {@code requires wall}
 * @param duration how long the program took; zero if it was not asked
 * @param cached whether this repeats an earlier answer, for which the program was not asked again
 */
public record SimulatorAnswer(double[] outputs, String status, Duration duration, boolean cached) {
  /** The status of an answer in which every output is a finite number. */
  public static final String OK = "ok";

  static SimulatorAnswer none(int outputs, String status, Duration duration) {
    double[] unknown = new double[outputs];
    Arrays.fill(unknown, Double.NaN);
    return new SimulatorAnswer(unknown, status, duration, false);
  }

  /** Whether every output is a finite number. */
  public boolean ok() {
    return status.equals(OK);
  }

  SimulatorAnswer again() {
    return new SimulatorAnswer(outputs, status, Duration.ZERO, true);
  }
}

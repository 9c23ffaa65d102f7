package io.fishschool.run.evaluation;

import java.time.Instant;
import java.util.List;

/**
 * A moment at which a search had taken all answers, and waited for more from outside.
 *
 * @param answers how many answers the run had by then
 * @param questions the points that it handed out anew
 */
public record QuestionRound(long answers, List<AskedPoint> questions) {
  /**
   * A point that has been handed out.
   *
   * @param id its number among all that the run has asked for
   * @param x the variables' values; never write to it
   * @param since when it was handed out
   */
  public record AskedPoint(long id, double[] x, Instant since) {}
}

package io.fishschool.model.expression.check;

import io.fishschool.problem.BadInputException;

/** Counts what a file's formulas cost, and refuses them as soon as they pass a limit. */
final class WorkLimit {
  /** The most elements that all {@code let} and constant families may have together. */
  static final int MOST_ELEMENTS = 10_000_000;

  /** The most steps of one evaluation, and the largest size of an index. */
  static final int MOST_STEPS = 1_000_000_000;

  private static final int MOST_OPERATIONS = 1_000_000;
  private static final int MOST_LOADING_STEPS = 200_000_000;

  private int written;
  private double evaluating;
  private double loading;
  private double elements;

  /** Counts operations as they stand in the text. */
  void countWritten(int operations) {
    written += operations;
    if (written > MOST_OPERATIONS) {
      throw new BadInputException(
          "the formulas take more than the limit of " + MOST_OPERATIONS + " operations.");
    }
  }

  /** Counts steps that each evaluation takes. */
  void countEvaluating(double steps) {
    checkEvaluating(steps);
    evaluating += steps;
  }

  /** Refuses steps that would be too many for an evaluation. */
  void checkEvaluating(double steps) {
    if (evaluating + steps > MOST_STEPS) {
      throw new BadInputException(
          "one evaluation would take more than the limit of "
              + MOST_STEPS
              + " steps. Shorten the ranges, or name an inner sum under \"let\".");
    }
  }

  /** Counts steps that are taken once, before they are. */
  void countLoading(double steps) {
    loading += steps;
    if (loading > MOST_LOADING_STEPS) {
      throw new BadInputException(
          "working out constants and checking indices would take more than the limit of "
              + MOST_LOADING_STEPS
              + " steps. Shorten the ranges.");
    }
  }

  /** Counts the elements of a family. */
  void countElements(double count) {
    elements += count;
    if (elements > MOST_ELEMENTS) {
      throw new BadInputException(
          "the lists that formulas define may have at most " + MOST_ELEMENTS + " elements in all.");
    }
  }
}

package io.fishschool.experiment.stats;

import io.fishschool.experiment.engine.RunOutcome;
import io.fishschool.experiment.plan.PublishedResult;
import java.util.List;

/** How our runs on a CEC 2017 problem compare with published ones. */
public enum Verdict {
  WIN,
  TIE,
  LOSS;

  /** With room for the rounding of two rates that are exactly 0.1 apart. */
  private static final double RATE_MARGIN = 0.1 + 1e-9;

  private static final double VIOLATION_MARGIN = 1e-4;
  private static final double ABSOLUTE_MARGIN = 1e-8;
  private static final double RELATIVE_MARGIN = 1e-4;

  /**
   * The first difference decides: in the feasible rates, then in the mean violations if neither is
   * ever feasible, then in the mean objectives. A figure that was not published decides nothing,
   * and a failed run loses.
   */
  static Verdict of(Cell ours, PublishedResult theirs) {
    if (ours.valid().size() < ours.outcomes().size()) {
      return LOSS;
    }
    Verdict verdict = lower(-ours.feasibleRate(), -theirs.feasibleRate(), RATE_MARGIN);
    if (verdict == TIE && ours.feasibleRate() == 0 && theirs.feasibleRate() == 0) {
      verdict = byViolation(ours, theirs);
    }
    return verdict == TIE ? byObjective(ours, theirs) : verdict;
  }

  /** The competition's violation is the mean over the constraints. */
  private static Verdict byViolation(Cell ours, PublishedResult theirs) {
    int constraints = ours.problem().spec().constraints().size();
    double published = theirs.violation().mean() / constraints;
    return lower(
        ours.violation().mean() / constraints, published, VIOLATION_MARGIN * (1 + published));
  }

  private static Verdict byObjective(Cell ours, PublishedResult theirs) {
    List<RunOutcome> feasible = ours.outcomes().stream().filter(RunOutcome::feasible).toList();
    double mean =
        (feasible.isEmpty() ? ours.outcomes() : feasible)
            .stream().mapToDouble(RunOutcome::objective).average().orElseThrow();
    double published = theirs.objective().mean();
    double margin =
        Math.max(
            ABSOLUTE_MARGIN + RELATIVE_MARGIN * Math.abs(published),
            2 * theirs.objective().sd() / Math.sqrt(theirs.runs()));
    return lower(mean, published, margin);
  }

  private static Verdict lower(double ours, double theirs, double margin) {
    return theirs - ours > margin ? WIN : ours - theirs > margin ? LOSS : TIE;
  }
}

package io.fishschool.experiment.stats;

import io.fishschool.algorithm.Algorithm;
import io.fishschool.event.Limits;
import io.fishschool.experiment.engine.Outcome;
import io.fishschool.experiment.plan.Figure;
import io.fishschool.experiment.plan.ProblemEntry;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Our result beside a published one.
 *
 * @param ours the cell
 * @param theirs the figure for its problem
 */
public record Comparison(Cell ours, Figure theirs) {
  /** Objectives that are this close count as equal. */
  private static final double NEGLIGIBLE = 1e-8;

  /** A figure for one of our own algorithms is compared with that algorithm alone. */
  boolean apt() {
    return theirs.algorithm().equals(ours.algorithm().algorithm().id())
        || Algorithm.all().stream().noneMatch(own -> own.id().equals(theirs.algorithm()));
  }

  /**
   * Whether ours is at least as good: in the mean objective, to the digits published, or where that
   * is not published in success rate and success performance. A failed run, or a feasible rate
   * below the published one, rules it out.
   */
  public boolean asGood() {
    if (ours.count(Outcome::valid) < ours.outcomes().size()
        || ours.feasibleRate() < theirs.feasibleRate()) {
      return false;
    }
    if (Double.isNaN(theirs.objective().mean())) {
      return ours.successRate() >= theirs.successRate()
          && !(ours.successPerformance() > theirs.successPerformance());
    }
    double mean = ours.objective().mean();
    return Double.isFinite(mean)
        && new BigDecimal(mean).round(new MathContext(theirs.digits())).doubleValue()
            <= theirs.objective().mean() + NEGLIGIBLE;
  }

  /** Why the two are not like for like; empty if they are. */
  public List<String> caveats() {
    ProblemEntry problem = ours.problem();
    Limits limits = problem.limits();
    var caveats = new ArrayList<String>();
    if (problem.spec().instance().isPresent() && !problem.hasOfficialData()) {
      caveats.add("the instance is not the official one");
    }
    if (!Objects.equals(limits.evaluations(), theirs.budget().evaluations())
        || !Objects.equals(limits.iterations(), theirs.budget().iterations())) {
      caveats.add("the budget differs");
    }
    if (limits.target() != null && !limits.target().equals(problem.publishedGoal().orElse(null))) {
      caveats.add("our runs stop at a target of their own");
    }
    return caveats;
  }
}

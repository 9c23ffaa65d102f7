package io.fishschool.experiment.stats;

import io.fishschool.experiment.engine.RunOutcome;
import io.fishschool.problem.Sense;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import org.hipparchus.stat.ranking.NaturalRanking;

/** The order of runs on one problem. */
final class RunRanking {
  private RunRanking() {}

  /** Deb's order: feasible runs by objective, then the others by violation, then failed ones. */
  static Comparator<RunOutcome> deb(Sense sense) {
    // Adding 0 turns -0.0 into 0.0, which the comparator would tell apart.
    return Comparator.<RunOutcome>comparingDouble(
            run -> run.valid() ? run.violation() + 0.0 : Double.POSITIVE_INFINITY)
        .thenComparingDouble(run -> run.feasible() ? sense.orient(run.objective()) + 0.0 : 0);
  }

  /**
   * Deb's order, except that runs that stopped at the target go by their evaluations. How far such
   * a run happened to pass the target says nothing of the algorithm.
   */
  static Comparator<RunOutcome> merit(Sense sense) {
    Comparator<RunOutcome> deb = deb(sense);
    return (a, b) ->
        a.stoppedAtTarget() && b.stoppedAtTarget()
            ? Long.compare(a.evaluations(), b.evaluations())
            : deb.compare(a, b);
  }

  /** The rank of each run among them all, from 1. Equal runs share the mean of their ranks. */
  static double[] ranks(List<RunOutcome> runs, Sense sense) {
    var levels = new TreeMap<RunOutcome, Integer>(merit(sense));
    runs.forEach(run -> levels.put(run, 0));
    int level = 0;
    for (var entry : levels.entrySet()) {
      entry.setValue(level++);
    }
    return ranks(runs.stream().mapToDouble(run -> levels.getOrDefault(run, 0)).toArray());
  }

  /** The rank of each value among them all, least first. */
  static double[] ranks(double[] values) {
    return values.length == 0 ? values : new NaturalRanking().rank(values);
  }
}

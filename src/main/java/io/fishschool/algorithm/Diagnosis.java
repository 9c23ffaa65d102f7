package io.fishschool.algorithm;

import io.fishschool.algorithm.kernel.Evidence;
import io.fishschool.algorithm.kernel.Front;
import io.fishschool.algorithm.kernel.StageNames;
import io.fishschool.event.Diagnostics;
import io.fishschool.event.Diagnostics.Convergence;
import io.fishschool.problem.Constraint;
import io.fishschool.problem.ProblemSpec;
import io.fishschool.problem.Solution;
import io.fishschool.problem.Variable;
import io.fishschool.problem.internal.Batch;
import io.fishschool.problem.internal.LeastSquares;
import io.fishschool.problem.internal.Readouts;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Works out how far to trust a state's best point. */
final class Diagnosis {
  /**
   * A gain within this last share of the evaluations means that the run was still gaining. Tuned:
   * by judgement.
   */
  private static final double RECENT = 0.2;

  /** An integer with no bound that has gone this many steps is running off. Tuned: by judgement. */
  private static final double RUNAWAY_STEPS = 5e11;

  /**
   * A cost below minus this is no optimum. Tuned: by judgement, near the largest double, 1.8e308.
   */
  private static final double NEAR_OVERFLOW = 1e300;

  /**
   * A result is confirmed only if so many separate starts reach it. Tuned: by trial on MINLPLib,
   * the hard cases and NIST without a start, with seeds 1 to 4.
   */
  private static final int LEAST_AGREEING = 3;

  /**
   * The same among many discrete variables. Tuned: by trial on the orderings and the hard cases,
   * with seeds 1 to 6.
   */
  private static final int LEAST_AGREEING_IF_DISCRETE = 5;

  /** So many discrete variables are many. Tuned: by judgement. */
  private static final int MANY_DISCRETE = 6;

  /**
   * It also takes so many starts, as a better optimum may have a smaller basin. Tuned: by trial on
   * the continuous models of MINLPLib, with seeds 1 to 14.
   */
  private static final int LEAST_STARTS = 40;

  /** And one in so many must agree. Tuned: by trial on MINLPLib, the hard cases and NIST. */
  private static final int STARTS_PER_AGREEING = 6;

  /**
   * So many starts are enough if none has ended elsewhere. Tuned: by judgement, as on MINLPLib the
   * first nine have all agreed on a wrong optimum.
   */
  private static final int UNANIMOUS = 15;

  /**
   * Any number is once the run has had so many evaluations for each variable. Tuned: by trial on
   * MINLPLib, the hard cases and NIST.
   */
  private static final long THOROUGH_PER_VARIABLE = 15_000;

  /** Residuals whose squares are this share of the data's are rounding. Tuned: by judgement. */
  private static final double EXACT_FIT = 1e-24;

  private Diagnosis() {}

  static Diagnostics of(State.Parts state) {
    Solution best = state.best();
    if (!best.valid()) {
      return Diagnostics.NONE;
    }
    if (!best.problem().hasObjective() && best.feasible()) {
      return new Diagnostics(
          Convergence.CONVERGED,
          state.lastGainAt(),
          0,
          0,
          Map.of(),
          true,
          List.of(),
          false,
          unused(best));
    }
    Evidence evidence = state.memory().evidence(best);
    Convergence convergence = convergence(state, evidence);
    Front front = state.memory().front();
    return new Diagnostics(
        convergence,
        state.lastGainAt(),
        evidence.starts(),
        evidence.agreeingStarts(),
        convergence == Convergence.CONVERGED
            ? shadowPrices(best.problem(), evidence.gains().get())
            : Map.of(),
        confirmed(state),
        Arrays.stream(evidence.differing())
            .mapToObj(j -> best.problem().variables().get(j).name())
            .toList(),
        front != null && front.single() && allFeasible(state.memory().fish()),
        unused(best));
  }

  /** Among a few feasible points, one may be best in all objectives by chance. */
  private static boolean allFeasible(Batch fish) {
    return Arrays.stream(fish.violation()).allMatch(it -> it == 0);
  }

  private static List<String> unused(Solution best) {
    return best.problem().space().clearUnused(best.x()).stream()
        .mapToObj(j -> best.problem().variables().get(j).name())
        .toList();
  }

  /** Whether there is good evidence that no better optimum exists. */
  static boolean confirmed(State.Parts state) {
    if (!state.best().feasible()) {
      return false;
    }
    Evidence evidence = state.memory().evidence(state.best());
    if (evidence.localOptimum() && exactFit(state.best())) {
      return true;
    }
    int agreeing = evidence.agreeingStarts();
    int starts = evidence.starts();
    boolean combinatorial = state.best().problem().space().discrete().length >= MANY_DISCRETE;
    return agreeing >= (combinatorial ? LEAST_AGREEING_IF_DISCRETE : LEAST_AGREEING)
        && ((starts >= LEAST_STARTS && STARTS_PER_AGREEING * agreeing >= starts)
            || (agreeing == starts && starts >= UNANIMOUS)
            || (evidence.enoughForDives() && hasDived(state))
            || state.evaluations() >= THOROUGH_PER_VARIABLE * state.best().problem().dimension())
        && convergence(state, evidence) == Convergence.CONVERGED;
  }

  private static boolean hasDived(State.Parts state) {
    return state.tally().stages().stream().anyMatch(it -> it.stage().equals(StageNames.DIVING));
  }

  /**
   * For a run that got further than its last whole state. With a newer best point it was still
   * gaining, unless that lies at an optimum which the state had found.
   */
  static Diagnostics after(@Nullable State last, Solution best, long evaluations) {
    Diagnostics known = last == null ? Diagnostics.NONE : of(last.withBest(best).parts());
    boolean settled =
        known.convergence() == Convergence.CONVERGED
            || known.convergence() == Convergence.UNBOUNDED;
    return settled || !best.valid() || (last != null && best.equals(last.best()))
        ? known
        : new Diagnostics(
            Convergence.IMPROVING,
            evaluations,
            known.starts(),
            known.agreeingStarts(),
            Map.of(),
            false,
            List.of(),
            false,
            unused(best));
  }

  /** No sum of squares is below 0. */
  private static boolean exactFit(Solution best) {
    Readouts readouts = best.problem().readouts();
    LeastSquares fit = readouts.fit();
    return fit != null
        && readouts.outputs().isEmpty()
        && fit.sumOfSquares(best.x())
            < EXACT_FIT
                * fit.observations().stream()
                    .mapToDouble(it -> it.weight() * it.value() * it.value())
                    .sum();
  }

  private static Convergence convergence(State.Parts state, Evidence evidence) {
    if (evidence.unbounded()
        || integerRunsOff(state.best())
        || (state.best().feasible() && state.best().cost() < -NEAR_OVERFLOW)) {
      return Convergence.UNBOUNDED;
    }
    if (state.best().problem().noisy()) {
      return Convergence.UNKNOWN;
    }
    boolean recent = (double) state.lastGainAt() >= (1 - RECENT) * (double) state.evaluations();
    if (evidence.localOptimum() && (evidence.repeated() || !recent || exactFit(state.best()))) {
      return Convergence.CONVERGED;
    }
    return recent ? Convergence.IMPROVING : Convergence.STALLED;
  }

  private static boolean integerRunsOff(Solution best) {
    double[] x = best.x();
    for (int j = 0; j < x.length && best.feasible(); j++) {
      Variable variable = best.problem().variables().get(j);
      double bound = x[j] > 0 ? variable.upper() : variable.lower();
      if (variable.step() > 0
          && Double.isInfinite(bound)
          && Math.abs(x[j]) > RUNAWAY_STEPS * variable.step()) {
        return true;
      }
    }
    return false;
  }

  private static Map<String, Double> shadowPrices(ProblemSpec problem, double[] gains) {
    var prices = new LinkedHashMap<String, Double>();
    for (int k = 0; k < gains.length; k++) {
      Constraint constraint = problem.constraints().get(k);
      if (!Double.isNaN(gains[k]) && (constraint.equality() || gains[k] != 0)) {
        // Adding 0 turns -0 into 0.
        prices.put(constraint.name(), problem.sense().orient(-gains[k]) + 0.0);
      }
    }
    return prices;
  }
}

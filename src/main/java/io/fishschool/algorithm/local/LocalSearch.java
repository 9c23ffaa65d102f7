package io.fishschool.algorithm.local;

import io.fishschool.algorithm.kernel.Domain;
import io.fishschool.algorithm.kernel.Ranking;
import io.fishschool.algorithm.sqp.Sqp;
import io.fishschool.algorithm.sqp.SqpState;
import io.fishschool.problem.Solution;
import io.fishschool.problem.internal.Batch;
import org.jspecify.annotations.Nullable;

/**
 * Takes a local search one step further: one SQP iteration, or one batch of discrete neighbours.
 */
public final class LocalSearch {

  /**
   * The first step of a descent from a discrete neighbour, as a share of the variables' scales.
   * Tuned: by judgement.
   */
  private static final double NEIGHBOUR_RADIUS = 0.1;

  /**
   * A descent's result becomes the new centre if it is better by this share. Tuned: by judgement.
   */
  private static final double RECENTRING_GAIN = 1e-9;

  /**
   * A point clearly improves on the best one if it is better by this share. Tuned: by judgement.
   */
  private static final double CLEAR_GAIN = 1e-6;

  /**
   * The share of a step's evaluations that is not charged while its descent gains ahead of the best
   * point. Tuned: by trial on the ordinary problems.
   */
  private static final double LEADING_REFUND = 0.9;

  /**
   * One in so many centres that are behind the best point gets an integer step. Tuned: by trial on
   * the ordinary problems.
   */
  private static final int INTEGER_STEP_ODDS = 8;

  /**
   * A step longer than this share of a variable's scale is more than noise. Tuned: by judgement.
   */
  private static final double CLEAR_STEP = 1e-5;

  private final Domain domain;
  private final Sqp sqp;

  public LocalSearch(Domain domain, boolean repairing) {
    this.domain = domain;
    this.sqp = new Sqp(domain, repairing);
  }

  /** Whether it has nothing more to try, or no more time. */
  public boolean finished(LocalSearchState search) {
    return search.spent() >= search.allowance() || exhausted(search);
  }

  /** Whether it has nothing more to try. */
  public boolean exhausted(LocalSearchState search) {
    return search.descent().done() && !recentres(search) && search.neighbours() == null;
  }

  /**
   * Whether it has got as far as small steps go. Without real variables, that is known once the
   * best neighbour is no better, even if the time for descents from the others has run out.
   */
  public boolean complete(LocalSearchState search) {
    Batch centre = search.centre();
    return exhausted(search)
        || (domain.real().length == 0 && centre != null && !beatsCentre(search, centre));
  }

  /** One step of a search that has not finished. It evaluates at least one point. */
  public LocalSearchState advance(LocalSearchState search, LocalSearchContext context) {
    Solution before = context.best();
    LocalSearchState next = search;
    // With probes that were evaluated ahead, an iteration may have nothing to evaluate.
    while (context.evaluations() == 0 && !finished(next)) {
      next = iterate(next, context);
    }
    double algebra = context.operations().multiplications() / workPerEvaluation();
    double cost = Math.max((double) context.evaluations(), algebra);
    boolean improving = beats(next.descent().best(), before.cost(), before.violation(), CLEAR_GAIN);
    boolean leading = leads(search.descent(), next.descent(), context.best());
    double refund = improving ? 1 : leading ? LEADING_REFUND : 0;
    return next.charged(context.share(cost), refund, improving);
  }

  /**
   * Whether a descent is gaining where no feasible point has been. Its iterates lie outside the
   * constraints until its last steps, and so improve the best point only then.
   */
  private static boolean leads(SqpState before, SqpState after, Solution best) {
    boolean gaining = after.steps() > before.steps() && after.idle() == 0;
    return gaining && (!best.feasible() || after.point().cost()[0] <= best.cost());
  }

  /**
   * The multiplications that are charged as one evaluation. The rate is generous for a small
   * problem, and near to what a move of the school costs for a large one. Tuned: by trial on CEC
   * 2010 and the ordinary problems.
   */
  private double workPerEvaluation() {
    double values = domain.dimension() + domain.constraints() + 10;
    return Math.min(40 * values, 5_000 + 5 * values);
  }

  private LocalSearchState iterate(LocalSearchState search, LocalSearchContext context) {
    SqpState descent = search.descent();
    Batch centre = search.centre();
    Batch neighbours = search.neighbours();
    boolean gained = search.gained();
    if (recentres(search)) {
      gained |= centre != null;
      centre = descent.best();
      neighbours = neighboursOf(centre, context);
    }
    if (descent.done() && neighbours != null) {
      descent = SqpState.from(neighbours.select(0), domain.fine(), NEIGHBOUR_RADIUS, domain);
      neighbours = domain.fine().length == 0 ? null : rest(neighbours);
    }
    if (!descent.done()) {
      Batch from = descent.point();
      descent = sqp.iterate(descent, context);
      gained = gained || movedClearly(from, descent.point());
    }
    return search.at(descent, centre, neighbours, gained);
  }

  /** An integer step is costly to solve, so it is mostly kept for a point that may be the best. */
  private Batch neighboursOf(Batch centre, LocalSearchContext context) {
    Solution best = context.best();
    boolean leading =
        !best.feasible()
            || (centre.violation()[0] == 0
                && centre.cost()[0] <= best.cost() + CLEAR_GAIN * Math.abs(best.cost())
                && !context.isKnownOptimum(centre));
    boolean stepping =
        domain.ordered().length > domain.real().length + 1
            && domain.constraints() > 0
            && (leading || context.random().below(INTEGER_STEP_ODDS) == 0);
    Batch predicted = stepping ? Neighbours.ofIntegerStep(centre, domain, context) : null;
    Batch near = Neighbours.of(centre, domain, context);
    if (predicted == null) {
      return near;
    }
    Batch all = Batch.joined(predicted, near);
    // Real variables may yet make the integer step's point good, so it goes first.
    return domain.real().length > 0 ? all : all.select(Ranking.sorted(all, 0));
  }

  /** Whether a step was longer than those that noise alone lets pass. */
  private boolean movedClearly(Batch from, Batch to) {
    for (int j : domain.graded()) {
      if (Math.abs(to.x()[j] - from.x()[j]) > CLEAR_STEP * domain.size(j, from.x()[j])) {
        return true;
      }
    }
    return false;
  }

  /** Whether a descent has ended at a point whose neighbours are worth trying. */
  private boolean recentres(LocalSearchState search) {
    Batch found = search.descent().best();
    Batch centre = search.centre();
    if (!search.descent().done() || domain.discrete().length == 0 || !found.valid(0)) {
      return false;
    }
    return centre == null || beatsCentre(search, centre);
  }

  private static boolean beatsCentre(LocalSearchState search, Batch centre) {
    return beats(search.descent().best(), centre.cost()[0], centre.violation()[0], RECENTRING_GAIN);
  }

  /** Whether a point is better than these values by a relative margin. */
  private static boolean beats(Batch point, double cost, double violation, double margin) {
    return point.violation()[0] < (1 - margin) * violation
        || (point.violation()[0] <= violation && point.cost()[0] < cost - margin * Math.abs(cost));
  }

  /** All but the first; null if no valid one is left. */
  private static @Nullable Batch rest(Batch neighbours) {
    return neighbours.size() > 1 && neighbours.valid(1)
        ? neighbours.slice(1, neighbours.size())
        : null;
  }
}

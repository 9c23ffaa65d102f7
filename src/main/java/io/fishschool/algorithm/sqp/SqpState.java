package io.fishschool.algorithm.sqp;

import io.fishschool.algorithm.kernel.Domain;
import io.fishschool.algorithm.kernel.Ranking;
import io.fishschool.algorithm.kernel.StoredAs;
import io.fishschool.algorithm.qp.Hessian;
import io.fishschool.problem.Batch;
import org.jspecify.annotations.Nullable;

/**
 * An SQP run, or descent, between two of its iterations.
 *
 * @param variables the variables that it moves
 * @param point the present iterate
 * @param probes the stage's probes around it, if they were evaluated along with it
 * @param best the best point that it has stood on, in Deb's order
 * @param stage what it is doing
 * @param radius the length of a step taken without knowing the curvature, as a fraction of the box
 * @param lastStep what the last step left for the BFGS update; null before the first and after a
 *     reset
 * @param steps the steps that have gained
 * @param idle the steps in a row that gained next to nothing
 */
public record SqpState(
    int[] variables,
    Batch point,
    @Nullable Batch probes,
    Batch best,
    Stage stage,
    @StoredAs("reach") double radius,
    @StoredAs("lesson") @Nullable LastStep lastStep,
    int steps,
    int idle) {
  private static final double LATE_RADIUS = 1e-5;

  /** The stages, in their order. A descent begins at one of the first three, and may skip some. */
  public enum Stage {
    /** It ignores the constraints, and so passes through those that would trap it. */
    RELAXED(FiniteDifference.FORWARD),
    /** It has yet to find out whether close probes tell the true slopes. */
    @StoredAs("wary")
    UNCHECKED(FiniteDifference.FORWARD),
    /** They do not, or some of its variables are discrete, so it takes wide ones. */
    @StoredAs("rough")
    WIDE(FiniteDifference.WIDE),
    /** It takes forward differences. */
    @StoredAs("coarse")
    FORWARD(FiniteDifference.FORWARD),
    /** It takes central differences. */
    @StoredAs("fine")
    CENTRAL(FiniteDifference.CENTRAL),
    /** As before, but with the Hessian reset, because the last one gave no descent. */
    @StoredAs("afresh")
    RESET(FiniteDifference.CENTRAL),
    /** It has ended. */
    DONE(FiniteDifference.CENTRAL);

    final FiniteDifference difference;

    Stage(FiniteDifference difference) {
      this.difference = difference;
    }
  }

  /**
   * What one iteration leaves to the next.
   *
   * @param hessian the estimate that the step was taken with
   * @param step the step
   * @param multipliers the constraints' multipliers
   * @param lagrangian the Lagrangian's gradient before the step
   * @param penalties the constraints' weights in the merit function
   * @param first whether the curvature was only a guess
   */
  record LastStep(
      @StoredAs("curvature") Hessian hessian,
      double[] step,
      double[] multipliers,
      double[] lagrangian,
      double[] penalties,
      boolean first) {
    /** For another kind of probe, whose gradient would differ even without a step. */
    LastStep withoutStep() {
      return new LastStep(
          hessian, new double[step.length], multipliers, lagrangian, penalties, first);
    }
  }

  /** A descent from one evaluated point. One that cannot take a step has already ended. */
  public static SqpState from(Batch start, int[] variables, double radius, Domain domain) {
    Batch point = start.copy();
    for (int j : domain.discrete()) {
      point.x()[j] = domain.place(j, point.x()[j]);
    }
    Stage stage =
        !start.valid(0) || variables.length == 0
            ? Stage.DONE
            : domain.realAmong(variables).length < variables.length ? Stage.WIDE : Stage.UNCHECKED;
    return new SqpState(variables, point, null, point, stage, radius, null, 0, 0);
  }

  public boolean done() {
    return stage == Stage.DONE;
  }

  /** This descent after a step that gained. */
  SqpState movedTo(Batch next, @Nullable Batch around, @Nullable LastStep update, boolean little) {
    int idled = little ? idle + 1 : 0;
    return new SqpState(variables, next, around, best, stage, radius, update, steps + 1, idled)
        .seeing(next);
  }

  SqpState seeing(Batch seen) {
    return Ranking.better(seen, best)
        ? new SqpState(variables, point, probes, seen, stage, radius, lastStep, steps, idle)
        : this;
  }

  /** This descent at an early stage, over these variables. */
  public SqpState beginning(Stage next, int[] moving) {
    Stage possible = moving.length == 0 ? Stage.DONE : next;
    return new SqpState(moving, point, null, best, possible, radius, null, steps, 0);
  }

  /** This descent near its end, where a fresh guess at the curvature should not throw it far. */
  SqpState finishing(Stage next, @Nullable LastStep kept) {
    return new SqpState(variables, point, null, best, next, LATE_RADIUS, kept, steps, 0);
  }

  SqpState ended() {
    return finishing(Stage.DONE, null);
  }
}

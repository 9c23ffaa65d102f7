package io.fishschool.algorithm.hybrid;

import io.fishschool.problem.Batch;
import org.jspecify.annotations.Nullable;

/**
 * An SQP run between two of its iterations.
 *
 * @param variables the real variables that it moves
 * @param point the present iterate
 * @param best the best point that it has stood on, in Deb's order
 * @param stage what it is doing
 * @param reach the length of a step taken without knowing the curvature, as a fraction of the box
 * @param lesson what the last step taught; null before the first and after a change of course
 * @param steps the steps that have gained
 * @param idle the steps in a row that gained next to nothing
 */
record Descent(
    int[] variables,
    Batch point,
    Batch best,
    Stage stage,
    double reach,
    @Nullable Lesson lesson,
    int steps,
    int idle) {
  private static final double LATE_REACH = 1e-5;

  /** The stages, in their order. A descent may begin at either of the first two. */
  enum Stage {
    /** It ignores the constraints, and so passes through those that would trap it. */
    RELAXED,
    /** It heeds them, with forward differences. */
    COARSE,
    /** It heeds them, with central differences. */
    FINE,
    /** As before, but it has forgotten a curvature that led nowhere. */
    AFRESH,
    /** It has ended. */
    DONE;

    Probe probe() {
      return this == RELAXED || this == COARSE ? Probe.FORWARD : Probe.CENTRAL;
    }
  }

  /**
   * What one iteration leaves to the next.
   *
   * @param curvature the estimate that the step was taken with
   * @param step the step
   * @param multipliers the constraints' multipliers
   * @param lagrangian the Lagrangian's gradient before the step
   * @param penalties the constraints' weights in the merit function
   * @param first whether the curvature was only a guess
   */
  record Lesson(
      Curvature curvature,
      double[] step,
      double[] multipliers,
      double[] lagrangian,
      double[] penalties,
      boolean first) {
    /** For another kind of probe, whose gradient would differ even without a step. */
    Lesson withoutStep() {
      return new Lesson(
          curvature, new double[step.length], multipliers, lagrangian, penalties, first);
    }
  }

  static Descent from(Batch start, int[] variables, Stage stage, double reach) {
    boolean possible = start.valid(0) && variables.length > 0;
    return new Descent(variables, start, start, possible ? stage : Stage.DONE, reach, null, 0, 0);
  }

  boolean done() {
    return stage == Stage.DONE;
  }

  /** This descent after a step that gained. */
  Descent movedTo(Batch next, @Nullable Lesson learnt, boolean little) {
    return new Descent(
            variables, next, best, stage, reach, learnt, steps + 1, little ? idle + 1 : 0)
        .seeing(next);
  }

  Descent seeing(Batch seen) {
    return Ranking.better(seen, best)
        ? new Descent(variables, point, seen, stage, reach, lesson, steps, idle)
        : this;
  }

  Descent entering(Stage next, @Nullable Lesson kept) {
    // Late in a descent, a fresh guess at the curvature should not throw the point far away.
    double near = stage == Stage.RELAXED && point.violation()[0] > 0 ? reach : LATE_REACH;
    return new Descent(variables, point, best, next, near, kept, steps, 0);
  }
}

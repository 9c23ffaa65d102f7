package io.fishschool.algorithm.hybrid;

import io.fishschool.problem.Batch;
import org.jspecify.annotations.Nullable;

/**
 * An SQP run between two of its iterations.
 *
 * @param variables the variables that it moves
 * @param point the present iterate
 * @param probes the stage's probes around it, if they were evaluated along with it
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
    @Nullable Batch probes,
    Batch best,
    Stage stage,
    double reach,
    @Nullable Lesson lesson,
    int steps,
    int idle) {
  private static final double LATE_REACH = 1e-5;

  /** The stages, in their order. A descent begins at one of the first three, and may skip some. */
  enum Stage {
    /** It ignores the constraints, and so passes through those that would trap it. */
    RELAXED(Probe.FORWARD),
    /** It has yet to find out whether close probes tell the true slopes. */
    WARY(Probe.FORWARD),
    /** They do not, or some of its variables are discrete, so it takes wide ones. */
    ROUGH(Probe.WIDE),
    /** It takes forward differences. */
    COARSE(Probe.FORWARD),
    /** It takes central differences. */
    FINE(Probe.CENTRAL),
    /** As before, but it has forgotten a curvature that led nowhere. */
    AFRESH(Probe.CENTRAL),
    /** It has ended. */
    DONE(Probe.CENTRAL);

    final Probe probe;

    Stage(Probe probe) {
      this.probe = probe;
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

  /** A descent from one evaluated point. One that cannot take a step has already ended. */
  static Descent from(Batch start, int[] variables, double reach, Terrain terrain) {
    Batch point = start.copy();
    for (int j : terrain.discrete()) {
      point.x()[j] = terrain.place(j, point.x()[j]);
    }
    Stage stage =
        !start.valid(0) || variables.length == 0
            ? Stage.DONE
            : terrain.realAmong(variables).length < variables.length ? Stage.ROUGH : Stage.WARY;
    return new Descent(variables, point, null, point, stage, reach, null, 0, 0);
  }

  boolean done() {
    return stage == Stage.DONE;
  }

  /** This descent after a step that gained. */
  Descent movedTo(Batch next, @Nullable Batch around, @Nullable Lesson learnt, boolean little) {
    int idled = little ? idle + 1 : 0;
    return new Descent(variables, next, around, best, stage, reach, learnt, steps + 1, idled)
        .seeing(next);
  }

  Descent seeing(Batch seen) {
    return Ranking.better(seen, best)
        ? new Descent(variables, point, probes, seen, stage, reach, lesson, steps, idle)
        : this;
  }

  /** This descent at an early stage, over these variables. */
  Descent beginning(Stage next, int[] moving) {
    Stage possible = moving.length == 0 ? Stage.DONE : next;
    return new Descent(moving, point, null, best, possible, reach, null, steps, 0);
  }

  /** This descent near its end, where a fresh guess at the curvature should not throw it far. */
  Descent finishing(Stage next, @Nullable Lesson kept) {
    return new Descent(variables, point, null, best, next, LATE_REACH, kept, steps, 0);
  }

  Descent ended() {
    return finishing(Stage.DONE, null);
  }
}

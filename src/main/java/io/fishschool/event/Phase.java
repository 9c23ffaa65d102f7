package io.fishschool.event;

import io.fishschool.problem.Internal;

/** What the school is trying to improve. */
public enum Phase {
  /** The paper's phase 1: too few fish are feasible, so the violation counts. */
  FEASIBILITY,
  /** The paper's phase 2: enough fish are feasible, so the objective counts. */
  OBJECTIVE;

  /** The phase of a school with this feasible share, under the threshold {@code sigma}. */
  @Internal
  public static Phase of(double feasibleShare, double sigma) {
    return feasibleShare >= sigma ? OBJECTIVE : FEASIBILITY;
  }

  /** The paper's number for the phase: 1 or 2. */
  public int number() {
    return this == FEASIBILITY ? 1 : 2;
  }
}

package io.fishschool.algorithm.hybrid;

import io.fishschool.algorithm.local.LocalSearchState;

/**
 * When the next local search that explores is due.
 *
 * @param explorations how many have begun
 * @param failures how many local searches in a row got nowhere
 * @param due the share of the horizon from which the next may begin
 */
record LocalSearchSchedule(int explorations, int failures, double due) {
  private static final int MOST_DOUBLINGS = 8;

  static LocalSearchSchedule initial() {
    return new LocalSearchSchedule(0, 0, 0);
  }

  LocalSearchSchedule exploring() {
    return new LocalSearchSchedule(explorations + 1, failures, due);
  }

  /**
   * The pause, in which the school works, is in proportion to what a local search took. Where
   * gradients mislead, as on a noisy or stepped problem, each failure doubles it.
   */
  LocalSearchSchedule after(LocalSearchState search, double now, double pause) {
    int failed = search.gained() ? 0 : Math.min(MOST_DOUBLINGS, failures + 1);
    return new LocalSearchSchedule(
        explorations, failed, Math.max(due, now) + pause * (1 << failed) * search.spent());
  }
}

package io.fishschool.algorithm.hybrid;

/**
 * When the next local search that explores is due.
 *
 * @param explorations how many have begun
 * @param failures how many local searches in a row got nowhere
 * @param due the share of the horizon from which the next may begin
 */
record Agenda(int explorations, int failures, double due) {
  private static final int MOST_DOUBLINGS = 8;

  static Agenda initial() {
    return new Agenda(0, 0, 0);
  }

  Agenda exploring() {
    return new Agenda(explorations + 1, failures, due);
  }

  /**
   * The school has its turn in proportion to what a local search took. Where slopes mislead, as on
   * a noisy or stepped problem, each failure doubles that turn.
   */
  Agenda after(Excursion excursion, double now, double rest) {
    int failed = excursion.gained() ? 0 : Math.min(MOST_DOUBLINGS, failures + 1);
    return new Agenda(
        explorations, failed, Math.max(due, now) + rest * (1 << failed) * excursion.spent());
  }
}

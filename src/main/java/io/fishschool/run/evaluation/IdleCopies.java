package io.fishschool.run.evaluation;

import java.util.function.Consumer;

/**
 * Points from {@code --threads} to {@code --parallel}, once, if most of the threads find no work.
 */
final class IdleCopies {
  /** A few small batches in a row are no pattern. */
  private static final int LEAST_ROUNDS = 20;

  private final int threads;
  private final Consumer<String> warnings;
  private long rounds;
  private long points;
  private boolean told;

  /** For so many threads that the user has asked for. */
  IdleCopies(int threads, Consumer<String> warnings) {
    this.threads = threads;
    this.warnings = warnings;
    this.told = threads <= 1;
  }

  /** The search has asked for a batch of so many points. */
  void batch(int count) {
    if (!told) {
      rounds += (count + threads - 1) / threads;
      points += count;
      if (rounds >= LEAST_ROUNDS && 2 * points < rounds * threads) {
        tell("most of this search's batches are smaller");
      }
    }
  }

  /** The search chooses each point by the answer to the one before. */
  void oneAtATime() {
    if (!told) {
      tell("this search asks for one point at a time");
    }
  }

  private void tell(String why) {
    told = true;
    warnings.accept(
        "--threads %s leaves copies idle, as %s. --parallel %s keeps them all busy, but the seed alone then does not repeat the run."
            .formatted(threads, why, threads));
  }
}

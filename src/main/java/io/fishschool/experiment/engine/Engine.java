package io.fishschool.experiment.engine;

import java.util.Iterator;
import java.util.function.Consumer;

/** Carries out runs. Which engine does so, and on how many threads, never changes an outcome. */
public interface Engine {
  /**
   * Runs the tasks, and returns when all have an outcome or the engine was stopped. A run that
   * fails has an outcome too. If {@code finished} throws, the engine stops and throws the same.
   *
   * @param tasks read by one thread at a time. Their order improves with each outcome, so it pays
   *     to take a task only when there is room for it.
   * @param finished takes each outcome as soon as it is known, on any thread
   */
  void run(Iterator<Task> tasks, Consumer<RunOutcome> finished);

  /** From any thread: makes {@link #run} return soon. Runs under way get no outcome. */
  void stop();
}

package io.fishschool.run;

import org.jspecify.annotations.Nullable;

/**
 * How one sink of a run is doing.
 *
 * @param name the sink's name, numbered where several have the same
 * @param policy what happens when it falls behind
 * @param lag how many iterations it is behind the run
 * @param skipped how many iterations it has skipped
 * @param failure why it was detached, or null
 */
public record SinkStatus(
    String name, Sink.Policy policy, long lag, long skipped, @Nullable Throwable failure) {
  /** Whether it was promised every event and did not get or keep them all. */
  public boolean lost() {
    return failure != null && policy == Sink.Policy.LOSSLESS;
  }
}

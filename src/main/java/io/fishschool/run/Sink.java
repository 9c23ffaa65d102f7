package io.fishschool.run;

import io.fishschool.event.Event;

/**
 * A consumer of one run's events. Each sink has a thread of its own, so none needs locks for what
 * only these methods touch, and none can change the result. One that throws is reported, closed and
 * detached, and the run and the other sinks go on.
 */
@FunctionalInterface
public interface Sink {
  /** What happens when the run is faster than the sink. */
  enum Policy {
    /** The sink gets every event. When its buffer is full, the run waits. */
    LOSSLESS,
    /**
     * The run never waits. Up to 100 times a second the sink gets the net change since it last
     * looked: phase, links, the newest best fish and iteration. It gets the first and the last
     * event, and the iterations that it skips are counted.
     */
    LATEST
  }

  /** Takes the next event. */
  void accept(Event event) throws Exception;

  /** Lossless, unless overridden. */
  default Policy policy() {
    return Policy.LOSSLESS;
  }

  /** The name in messages and metrics. */
  default String name() {
    String name = getClass().getSimpleName();
    return name.isEmpty() || getClass().isSynthetic() ? "sink" : name;
  }

  /**
   * Called first, on the thread that starts the run. If it throws, the run does not start.
   *
   * @param run the run's clock and sinks, which any thread may read from now on
   */
  default void open(RunStatus run) throws Exception {}

  /**
   * Called when the sink has caught up with the run, and before a checkpoint: the time to write out
   * what it buffers.
   */
  default void flush() throws Exception {}

  /** Called last, once, if {@link #open} returned. */
  default void close() throws Exception {}
}

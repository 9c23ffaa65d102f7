package io.fishschool.run;

import io.fishschool.event.Event;
import io.fishschool.stream.Envelope;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * A consumer of one run's stream. Its methods are called one at a time, in a run on a thread of its
 * own, so none needs locks for what only these touch. It cannot change the result. One that throws
 * is reported, closed and detached, and the run and the other sinks go on.
 */
@FunctionalInterface
public interface Sink {
  /** The sink's backpressure: what happens when the run is faster. */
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

  /** Takes the next event in its envelope. Override it to learn the run, the time, and of gaps. */
  default void accept(Envelope envelope) throws Exception {
    accept(envelope.event());
  }

  /**
   * Feeds this sink from one run's stream, be it live, from a folder or from Kafka, and behind any
   * operators. The sink is opened at the first envelope, and called on threads that subscribers
   * share. Under {@link Policy#LOSSLESS} it holds the stream up; under {@link Policy#LATEST} it
   * takes the stream at full speed, and gets the net changes.
   *
   * @return subscribes when it is subscribed to, and ends once the sink is closed. It fails if the
   *     stream does, or if the sink throws, which cancels the stream.
   */
  default Mono<SinkStatus> consume(Flux<Envelope> stream) {
    return Mono.defer(() -> SinkSubscriber.consume(stream, this));
  }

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
   * Called first. In a run, that is on the thread that starts it, and if it throws the run does not
   * start.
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

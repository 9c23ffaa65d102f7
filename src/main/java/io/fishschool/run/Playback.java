package io.fishschool.run;

import static java.util.Objects.requireNonNull;

import io.fishschool.problem.Internal;
import io.fishschool.run.broadcast.Broadcast;
import io.fishschool.run.control.RunControl;
import io.fishschool.stream.Envelope;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import reactor.core.Exceptions;
import reactor.core.publisher.Flux;

/**
 * Plays one run's recorded stream to sinks, each on its own thread as in a live run. Nothing is
 * skipped, whatever a sink's policy: there is no search to hold up.
 */
@Internal
public final class Playback {
  private final Broadcast broadcast = new Broadcast();
  private final RunControl control;
  private final SinkGroup group;

  /** The pace is in iterations a second; 0 is none. */
  public Playback(double pace, Consumer<String> warnings) {
    control = new RunControl(null, Duration.ZERO, pace);
    group = new SinkGroup(broadcast, control, warnings);
  }

  /** Plays the stream, which is not empty, and returns when the sinks have closed. */
  public RunStatus play(Flux<Envelope> stream, List<Sink> sinks) {
    try {
      stream.takeUntil(envelope -> !send(envelope, sinks)).then().toFuture().join();
    } catch (CompletionException e) {
      throw Exceptions.propagate(requireNonNull(e.getCause()));
    } finally {
      broadcast.close(null);
      group.awaitClosed();
    }
    return group.status;
  }

  /** Whether more are wanted. */
  private boolean send(Envelope envelope, List<Sink> sinks) {
    if (envelope.event().endsIteration()) {
      control.awaitNextIteration();
    }
    broadcast.send(envelope);
    if (broadcast.number() == 1) {
      group.open(sinks);
      group.subscribeLossless();
    }
    return !control.requested();
  }

  /** Asks, from any thread, that no more be played. */
  public void stop() {
    control.requestStop();
  }
}

package io.fishschool.run.broadcast;

import io.fishschool.stream.Envelope;
import io.fishschool.stream.operator.Polling;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * One subscriber's backpressure: it buffers or drops frames, and derives their events on demand.
 * The subscriber takes frames in turns with a pause between, because waking a thread costs the
 * search more than a cheap iteration does.
 */
public abstract class FrameBuffer implements Polling.Source<Envelope> {
  static final long PAUSE_MILLIS = 10;

  final Broadcast broadcast;
  final Queue<Frame> taken = new ArrayDeque<>();
  private final EventDeriver deriver = new EventDeriver();
  private final Queue<Envelope> ready = new ArrayDeque<>();
  private volatile CompletableFuture<Boolean> pause = new CompletableFuture<>();
  private volatile long handedOver;
  private long takenUpTo;
  private boolean takenAll;
  private boolean turnOver;

  FrameBuffer(Broadcast broadcast) {
    this.broadcast = broadcast;
  }

  /** The envelopes of a buffer, on these threads, and then the run's failure if it has one. */
  public static Flux<Envelope> stream(Supplier<FrameBuffer> buffers, Executor threads) {
    return Flux.defer(
        () -> {
          FrameBuffer buffer = buffers.get();
          return Polling.stream(() -> buffer, threads)
              .concatWith(Mono.fromSupplier(buffer.broadcast::failure).flatMap(Mono::error));
        });
  }

  /**
   * Moves what it holds to {@link #taken}, and returns whether a pause is to follow those frames.
   */
  abstract boolean take();

  long pauseMillis() {
    return PAUSE_MILLIS;
  }

  @Override
  public final @Nullable Envelope poll() {
    while (ready.isEmpty() && !(taken.isEmpty() && turnOver)) {
      if (taken.isEmpty()) {
        pause = new CompletableFuture<>();
        takenAll = broadcast.closed();
        takenUpTo = broadcast.number();
        turnOver = take();
      } else {
        ready.addAll(deriver.envelopes(taken.remove()));
      }
    }
    if (ready.isEmpty()) {
      handedOver = takenUpTo;
    }
    return ready.poll();
  }

  @Override
  public final CompletableFuture<?> more() {
    long number = takenUpTo;
    turnOver = false;
    return pause
        .completeOnTimeout(true, pauseMillis(), TimeUnit.MILLISECONDS)
        .thenCompose(over -> broadcast.after(number));
  }

  @Override
  public final boolean ended() {
    return takenAll && taken.isEmpty() && ready.isEmpty();
  }

  /** Cuts the pause short. */
  public final void wake() {
    pause.complete(true);
  }

  /** Whether the subscriber has returned from every event that has been sent. */
  public final boolean caughtUp() {
    return handedOver >= broadcast.number();
  }
}

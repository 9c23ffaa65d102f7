package io.fishschool.run.control;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxSink;

/**
 * Serves one subscriber from a source that must be polled, with no thread of its own. One timer
 * looks at all sources, and those that have something take turns on {@link SubscriberThreads}.
 */
public final class PollingSubscription<T> {
  private static final long TICK_NANOS = 10_000_000;
  private static final long TURN_NANOS = 1_000_000;
  private static final SubscriberThreads THREADS = new SubscriberThreads();
  private static final Set<PollingSubscription<?>> ACTIVE = ConcurrentHashMap.newKeySet();
  private static boolean ticking;

  /** One subscriber's items. But for {@link #due}, one thread at a time calls it. */
  public interface Source<T> {
    /** Whether a poll may find something. The timer's thread asks, so it must be quick. */
    boolean due();

    /** The next item, or null if there is none yet. It must not wait for one. */
    @Nullable T poll();

    /** Whether the last item has been taken. */
    default boolean ended() {
      return false;
    }

    /** Called once, after the end, a failure or a cancel. */
    default void close() {}
  }

  private final FluxSink<T> sink;
  private final Supplier<Source<T>> opener;

  /** The calls for a turn that have not had one. Above 0, a turn is queued or under way. */
  private final AtomicInteger calls = new AtomicInteger();

  private volatile @Nullable Source<T> source;

  private PollingSubscription(FluxSink<T> sink, Supplier<Source<T>> opener) {
    this.sink = sink;
    this.opener = opener;
  }

  /** A stream that opens a source for each subscriber, and polls it only on demand. */
  public static <T> Flux<T> stream(Supplier<Source<T>> opener) {
    return Flux.create(
        sink -> new PollingSubscription<>(sink, opener).start(), FluxSink.OverflowStrategy.ERROR);
  }

  private void start() {
    synchronized (ACTIVE) {
      ACTIVE.add(this);
      if (!ticking) {
        ticking = true;
        Threads.daemon("subscriber-timer", PollingSubscription::tick).start();
      }
    }
    sink.onRequest(count -> schedule()).onCancel(this::schedule);
    schedule();
  }

  private static void tick() {
    while (anyActive()) {
      THREADS.resize();
      ACTIVE.forEach(PollingSubscription::scheduleIfDue);
      LockSupport.parkNanos(TICK_NANOS);
    }
  }

  private static boolean anyActive() {
    synchronized (ACTIVE) {
      ticking = !ACTIVE.isEmpty();
      return ticking;
    }
  }

  private void scheduleIfDue() {
    Source<T> open = source;
    if (calls.get() == 0 && open != null && sink.requestedFromDownstream() > 0 && open.due()) {
      schedule();
    }
  }

  private void schedule() {
    if (calls.getAndIncrement() == 0) {
      THREADS.execute(this::turn);
    }
  }

  /** A last turn leaves its calls standing, so that no other follows. */
  private void turn() {
    int answered = calls.get();
    try {
      if (sink.isCancelled()) {
        close();
        return;
      }
      Source<T> open = source;
      if (open == null) {
        open = opener.get();
        source = open;
      }
      boolean more = deliver(open);
      if (open.ended()) {
        close();
        THREADS.call(sink::complete);
      } else if (more || calls.addAndGet(-answered) > 0) {
        THREADS.execute(this::turn);
      }
    } catch (RuntimeException | Error e) {
      try {
        close();
      } finally {
        THREADS.call(() -> sink.error(e));
      }
    }
  }

  /** Whether it stopped only to let the others have a turn. */
  private boolean deliver(Source<T> open) {
    long start = System.nanoTime();
    do {
      T item = sink.requestedFromDownstream() > 0 && !sink.isCancelled() ? open.poll() : null;
      if (item == null) {
        return false;
      }
      THREADS.call(() -> sink.next(item));
    } while (System.nanoTime() - start < TURN_NANOS);
    return true;
  }

  private void close() {
    Source<T> open = source;
    if (ACTIVE.remove(this) && open != null) {
      open.close();
    }
  }
}

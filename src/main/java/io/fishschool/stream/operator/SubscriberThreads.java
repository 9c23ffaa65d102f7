package io.fishschool.stream.operator;

import io.fishschool.platform.Threads;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The threads that call subscribers: one for each core, and more only while subscribers block
 * theirs. Reactor's own pools bind a subscriber to one thread, where a slow one delays the others.
 */
public final class SubscriberThreads implements Executor {
  private static final int CORES = Math.max(2, Runtime.getRuntime().availableProcessors());
  private static final long IDLE_SECONDS = 2;
  private static final long RESIZE_MILLIS = 10;

  /** A shorter wait may be for a contended lock, which more threads would make worse. */
  private static final long WAITING_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

  /** A thread that reads a socket looks as if it ran, and so does one on a busy machine. */
  private static final long RUNNING_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

  public static final SubscriberThreads SHARED = new SubscriberThreads();

  private final Map<Thread, Long> busySince = new ConcurrentHashMap<>();
  private final AtomicBoolean resizeDue = new AtomicBoolean();
  private final ThreadPoolExecutor pool =
      new ThreadPoolExecutor(
          CORES,
          Integer.MAX_VALUE,
          IDLE_SECONDS,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          task -> Threads.daemon("subscribers", task));

  private SubscriberThreads() {
    pool.allowCoreThreadTimeOut(true);
  }

  @Override
  public void execute(Runnable task) {
    pool.execute(
        () -> {
          busySince.put(Thread.currentThread(), System.nanoTime());
          try {
            task.run();
          } finally {
            busySince.remove(Thread.currentThread());
          }
        });
    resizeSoon();
  }

  /** Our own work is not held up however long it takes: more threads would only slow it down. */
  static <T> @Nullable T ownWork(Supplier<@Nullable T> work) {
    Map<Thread, Long> busy = SHARED.busySince;
    boolean pooled = busy.remove(Thread.currentThread()) != null;
    try {
      return work.get();
    } finally {
      if (pooled) {
        busy.put(Thread.currentThread(), System.nanoTime());
      }
    }
  }

  private void resizeSoon() {
    if (!resizeDue.getAndSet(true)) {
      CompletableFuture.delayedExecutor(RESIZE_MILLIS, TimeUnit.MILLISECONDS, Runnable::run)
          .execute(this::resize);
    }
  }

  /** Adds two threads for each that is held up, so that hundreds of those are soon made up for. */
  private void resize() {
    resizeDue.set(false);
    long now = System.nanoTime();
    long held =
        busySince.entrySet().stream().filter(it -> held(it.getKey(), now - it.getValue())).count();
    boolean backlog = !pool.getQueue().isEmpty();
    int size = CORES + (backlog ? 2 : 1) * (int) held;
    if (size != pool.getCorePoolSize()) {
      pool.setCorePoolSize(size);
    }
    if (backlog) {
      resizeSoon();
    }
  }

  private static boolean held(Thread thread, long nanos) {
    return switch (thread.getState()) {
      case TIMED_WAITING -> true;
      case WAITING -> nanos > WAITING_NANOS;
      default -> nanos > RUNNING_NANOS;
    };
  }
}

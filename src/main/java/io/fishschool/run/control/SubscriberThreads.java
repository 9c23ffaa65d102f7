package io.fishschool.run.control;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * The threads that call subscribers: one for each core, and more only while subscribers block
 * theirs. Reactor's schedulers bind a subscriber to one thread, where a slow one delays the others.
 */
final class SubscriberThreads {
  private static final int CORES = Math.max(2, Runtime.getRuntime().availableProcessors());
  private static final long IDLE_SECONDS = 2;

  /** A shorter wait may be for a contended lock, which more threads would make worse. */
  private static final long WAITING_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

  /** A thread that reads a socket looks as if it ran, and so does one on a busy machine. */
  private static final long RUNNING_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

  private final Map<Thread, Long> busySince = new ConcurrentHashMap<>();
  private final ThreadPoolExecutor pool =
      new ThreadPoolExecutor(
          CORES,
          Integer.MAX_VALUE,
          IDLE_SECONDS,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          task -> Threads.daemon("subscribers", task));

  SubscriberThreads() {
    pool.allowCoreThreadTimeOut(true);
  }

  void execute(Runnable task) {
    pool.execute(task);
  }

  /**
   * Runs a subscriber's own code. Only there can a thread be held up; our work just takes turns.
   */
  void call(Runnable subscriber) {
    busySince.put(Thread.currentThread(), System.nanoTime());
    try {
      subscriber.run();
    } finally {
      busySince.remove(Thread.currentThread());
    }
  }

  /** Adds two threads for each that is held up, so that hundreds of those are soon made up for. */
  void resize() {
    long now = System.nanoTime();
    long held =
        busySince.entrySet().stream().filter(it -> held(it.getKey(), now - it.getValue())).count();
    int size = CORES + (pool.getQueue().isEmpty() ? 0 : 2 * (int) held);
    if (size != pool.getCorePoolSize()) {
      pool.setCorePoolSize(size);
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

package io.fishschool.cli.terminal;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Turns Ctrl-C and SIGTERM into an orderly end: the work is asked to stop, and the JVM waits for
 * the command to finish before it exits with 130 or 143.
 */
public final class Signals {
  private static final Duration SHUTDOWN_TIMEOUT = Duration.ofMinutes(1);
  private static final CountDownLatch RECEIVED = new CountDownLatch(1);
  private static final CountDownLatch FINISHED = new CountDownLatch(1);
  private static final List<Runnable> STOPS = new CopyOnWriteArrayList<>();
  private static final AtomicBoolean LISTENING = new AtomicBoolean();

  private Signals() {}

  /** Has this run at a signal, or now if there has been one. It may run twice. */
  public static void onSignal(Runnable stop) {
    listen();
    STOPS.add(stop);
    if (received()) {
      stop.run();
    }
  }

  public static boolean received() {
    return RECEIVED.getCount() == 0;
  }

  /** Waits for this long, or until a signal. */
  public static void sleep(Duration time) {
    await(RECEIVED, time);
  }

  /** The command has written all its output. */
  public static void finished() {
    FINISHED.countDown();
  }

  /** From now on a signal does not end the JVM at once. */
  public static void listen() {
    if (!LISTENING.getAndSet(true)) {
      Runtime.getRuntime().addShutdownHook(new Thread(Signals::handle, "fss-signal"));
    }
  }

  private static void handle() {
    if (FINISHED.getCount() > 0) {
      RECEIVED.countDown();
      STOPS.forEach(Runnable::run);
      await(FINISHED, SHUTDOWN_TIMEOUT);
    }
  }

  private static boolean await(CountDownLatch latch, Duration time) {
    try {
      return latch.await(time.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}

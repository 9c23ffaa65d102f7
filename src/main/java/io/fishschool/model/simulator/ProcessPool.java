package io.fishschool.model.simulator;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.fishschool.problem.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/**
 * A simulator's processes: as many as there have been callers at once, each kept until it fails.
 */
final class ProcessPool implements AutoCloseable {
  private static final long SIGNAL_MILLIS = 500;
  private static final long EXIT_MILLIS = 1000;

  private final SimulatorConfig config;
  private final Protocol protocol;
  private final List<SimulatorProcess> all = new ArrayList<>();
  private final Deque<SimulatorProcess> idle = new ArrayDeque<>();
  private final CountDownLatch closing = new CountDownLatch(1);
  private @Nullable Thread hook;

  ProcessPool(SimulatorConfig config) {
    this.config = config;
    this.protocol = new Protocol(config);
  }

  /**
   * The outputs for a point.
   *
   * @throws CancellationException if the pool is closed or the JVM is ending
   * @throws UncheckedIOException if the program cannot be started
   */
  double[] ask(double[] x) throws Failure {
    byte[] request = protocol.request(x);
    SimulatorProcess process = borrow();
    try {
      try {
        double[] outputs = protocol.answer(process.ask(request, config.timeout()));
        release(process);
        return outputs;
      } catch (Failure failure) {
        // A signal may reach the child a moment before this JVM. That says nothing about the point,
        // and must not get into a checkpoint as an invalid one.
        if (closing.await(process.mayBeStopped() ? SIGNAL_MILLIS : 0, MILLISECONDS)) {
          throw cancelled();
        }
        discard(process);
        throw failure.with(process.stderrTail());
      }
    } catch (InterruptedException e) {
      discard(process);
      Thread.currentThread().interrupt();
      throw cancelled();
    }
  }

  private synchronized SimulatorProcess borrow() {
    if (closing.getCount() == 0) {
      throw cancelled();
    }
    if (!idle.isEmpty()) {
      return idle.pop();
    }
    try {
      if (hook == null) {
        hook = new Thread(this::close, "fss-simulator-exit");
        Runtime.getRuntime().addShutdownHook(hook);
      }
      SimulatorProcess process = SimulatorProcess.start(config);
      all.add(process);
      return process;
    } catch (IllegalStateException shuttingDown) {
      closing.countDown();
      throw cancelled();
    } catch (IOException e) {
      throw new UncheckedIOException(
          "the simulator cannot start: " + Text.printable(Text.cause(e)) + ".", e);
    }
  }

  private synchronized void release(SimulatorProcess process) {
    idle.push(process);
  }

  private void discard(SimulatorProcess process) {
    process.kill();
    synchronized (this) {
      all.remove(process);
    }
  }

  private static CancellationException cancelled() {
    return new CancellationException("the simulator has been stopped.");
  }

  /** Ends stdin, then sends SIGTERM, then kills, with a moment between them to clean up. */
  @Override
  public synchronized void close() {
    closing.countDown();
    try {
      all.forEach(SimulatorProcess::requestExit);
      awaitAll();
      all.forEach(SimulatorProcess::terminate);
      awaitAll();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      all.forEach(SimulatorProcess::kill);
      all.clear();
      idle.clear();
      removeHook();
    }
  }

  private void awaitAll() throws InterruptedException {
    long deadline = System.nanoTime() + MILLISECONDS.toNanos(EXIT_MILLIS);
    for (SimulatorProcess process : all) {
      process.await(deadline);
    }
  }

  private void removeHook() {
    try {
      if (hook != null) {
        Runtime.getRuntime().removeShutdownHook(hook);
      }
    } catch (IllegalStateException shuttingDown) {
      // The hook is running, or will find nothing left to do.
    }
  }
}

package io.fishschool.run;

import io.fishschool.algorithm.State;
import io.fishschool.event.Event;
import io.fishschool.problem.Text;
import io.fishschool.run.control.Threads;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One sink on its own thread: feeds it from its buffer, counts what it skips, and detaches it. */
final class SinkWorker {
  private static final Duration LATEST_TIMEOUT = Duration.ofSeconds(2);
  private static final Duration TIMEOUT_AFTER_STOP = Duration.ofSeconds(10);

  private final Sink sink;
  private final String name;
  private final Sink.Policy policy;
  private final FrameBuffer buffer;
  private final BooleanSupplier stopping;
  private final Consumer<String> warnings;
  private final Thread thread;
  private final EventDeriver deriver = new EventDeriver();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private long expected;
  private volatile long delivered;

  // The iterations of the last state that the sink accepted, that was flushed, and that should be
  // flushed.
  private long accepted = -1;
  private volatile long flushed = -1;
  private volatile long wanted = -1;

  private final AtomicLong skipped = new AtomicLong();
  private final AtomicLong frames = new AtomicLong();

  SinkWorker(
      Sink sink,
      String name,
      FrameBuffer buffer,
      long firstIteration,
      BooleanSupplier stopping,
      Consumer<String> warnings) {
    this.sink = sink;
    this.name = name;
    this.policy = sink.policy();
    this.buffer = buffer;
    this.stopping = stopping;
    this.warnings = warnings;
    this.expected = firstIteration;
    this.delivered = firstIteration;
    this.thread = Threads.daemon("sink-" + name, this::drain);
  }

  void start() {
    thread.start();
  }

  SinkStatus status(long iteration) {
    Throwable cause = failure.get();
    return new SinkStatus(
        name, policy, cause == null ? Math.max(0, iteration - delivered) : 0, skipped.get(), cause);
  }

  /** On the search thread: hands a lossless sink the frame, waiting for room if need be. */
  void offer(Frame frame) {
    if (buffer instanceof FrameBuffer.Lossless queue
        && failure.get() == null
        && !queue.offer(frame)) {
      LockSupport.unpark(thread);
      waitFor(() -> queue.offerWithTimeout(frame) || failure.get() != null);
    }
  }

  void wake() {
    LockSupport.unpark(thread);
  }

  /** On the search thread, after the last frame: waits for the sink to close. */
  void await() {
    waitFor(
        () -> {
          thread.join(10);
          return !thread.isAlive() || failure.get() instanceof StalledException;
        });
  }

  /** See {@link RunStatus#awaitFlushed}. It gives up before its own caller counts as stalled. */
  boolean awaitFlushed(long iteration) {
    if (policy != Sink.Policy.LOSSLESS || sink instanceof StateSink) {
      return true;
    }
    wanted = iteration;
    wake();
    boolean over =
        waited(
            () -> {
              thread.join(1);
              return flushed >= iteration
                  || failure.get() != null
                  || thread.getState() == Thread.State.TERMINATED;
            },
            TIMEOUT_AFTER_STOP.dividedBy(2));
    return over && !(failure.get() instanceof StalledException);
  }

  private interface WaitCondition {
    boolean over() throws InterruptedException;
  }

  /**
   * A lossless sink is waited for without end, unless the run was asked to stop and the sink takes
   * nothing. A stalled latest sink is left to finish in its own time.
   */
  private void waitFor(WaitCondition wait) {
    if (!(buffer instanceof FrameBuffer.Lossless)) {
      waited(wait, LATEST_TIMEOUT);
    } else if (!waited(wait, TIMEOUT_AFTER_STOP)) {
      fail(new StalledException());
      thread.interrupt();
    }
  }

  /** Whether the condition came true before the timeout. */
  private boolean waited(WaitCondition wait, Duration timeout) {
    boolean lossless = buffer instanceof FrameBuffer.Lossless;
    boolean interrupted = false;
    boolean over = false;
    long seen = frames.get();
    long since = System.nanoTime();
    while (System.nanoTime() - since < timeout.toNanos()) {
      try {
        if (wait.over()) {
          over = true;
          break;
        }
      } catch (InterruptedException e) {
        interrupted = true;
      }
      if (seen != frames.get() || (lossless && !interrupted && !stopping.getAsBoolean())) {
        seen = frames.get();
        since = System.nanoTime();
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return over;
  }

  private static final class StalledException extends TimeoutException {
    StalledException() {
      super(
          "it took nothing for " + TIMEOUT_AFTER_STOP.toSeconds() + " s after the run was stopped");
    }
  }

  private void drain() {
    try {
      Frame frame;
      do {
        frame = buffer.take(this::flush);
        deliver(frame);
      } while (!frame.last());
    } catch (Throwable e) {
      fail(e);
    }
    try {
      sink.close();
    } catch (Throwable e) {
      fail(e);
    }
  }

  private void deliver(Frame frame) throws Exception {
    List<Event> events = deriver.catchUp(frame);
    acceptAll(events);
    State state = frame.state();
    if (state != null && !events.isEmpty()) {
      skipped.addAndGet(state.iteration() - expected);
      expected = state.iteration() + 1;
      accepted = state.iteration();
      if (sink instanceof StateSink stateSink) {
        stateSink.reached(state);
      }
    }
    acceptAll(frame.events());
    if (frame.last() || (flushed < wanted && wanted <= accepted)) {
      flush();
    }
    delivered = frame.iteration();
    frames.incrementAndGet();
  }

  private void flush() throws Exception {
    sink.flush();
    flushed = accepted;
  }

  private void acceptAll(List<Event> events) throws Exception {
    for (Event event : events) {
      sink.accept(event);
    }
  }

  private void fail(Throwable cause) {
    if (failure.compareAndSet(null, cause)) {
      if (buffer instanceof FrameBuffer.Lossless queue) {
        queue.clear();
      }
      warnings.accept(
          "sink "
              + Text.quote(name)
              + " failed and was detached: "
              + Text.printable(Text.cause(cause)));
    }
  }
}

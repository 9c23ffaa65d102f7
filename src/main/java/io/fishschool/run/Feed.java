package io.fishschool.run;

import java.util.ArrayDeque;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The bounded way from the search thread to one consumer. Consumers poll, because waking a thread
 * costs the search more than a cheap iteration does.
 */
sealed interface Feed {
  /** How long a consumer that has caught up sleeps. */
  long NAP_NANOS = 10_000_000;

  /** The next frame, or null if there is none yet. */
  @Nullable Frame poll();

  /** Every frame, through a queue that makes the run wait when it is full. */
  final class Lossless implements Feed {
    private final BlockingQueue<Frame> queue;
    private final ArrayDeque<Frame> taken = new ArrayDeque<>();

    Lossless(int capacity) {
      queue = new ArrayBlockingQueue<>(capacity);
    }

    boolean offer(Frame frame) {
      return queue.offer(frame);
    }

    boolean offerPatiently(Frame frame) throws InterruptedException {
      return queue.offer(frame, NAP_NANOS, TimeUnit.NANOSECONDS);
    }

    void clear() {
      queue.clear();
    }

    @Override
    public @Nullable Frame poll() {
      if (taken.isEmpty()) {
        queue.drainTo(taken);
      }
      return taken.poll();
    }
  }

  /** The opening frame, then whichever is the newest, with a nap after each. */
  final class Latest implements Feed {
    private final RunStatus run;
    private final Frame opening;
    private @Nullable Frame given;
    private boolean rested = true;

    Latest(RunStatus run, Frame opening) {
      this.run = run;
      this.opening = opening;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // The very same frame means that the run has not moved.
    public @Nullable Frame poll() {
      Frame frame = given == null ? opening : run.newest();
      if (frame == given || !(rested || frame.last())) {
        rested = true;
        return null;
      }
      rested = false;
      given = frame;
      return frame;
    }
  }

  /** Waits for the next frame. An interrupt ends the feed early. */
  default Frame take(Runnable beforeNap) {
    Frame frame = poll();
    if (frame == null) {
      beforeNap.run();
    }
    for (; frame == null; frame = poll()) {
      if (Thread.currentThread().isInterrupted()) {
        return Frame.END;
      }
      LockSupport.parkNanos(NAP_NANOS);
    }
    return frame;
  }
}

package io.fishschool.run;

import io.fishschool.algorithm.State;
import java.util.ArrayDeque;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The bounded buffer from the search thread to one consumer. Consumers poll, because waking a
 * thread costs the search more than a cheap iteration does.
 */
sealed interface FrameBuffer {
  /** How long a consumer that has caught up sleeps. */
  long POLL_NANOS = 10_000_000;

  /** The next frame, or null if there is none yet. */
  @Nullable Frame poll();

  /**
   * Every frame, through a queue that makes the run wait when it is full. A frame holds a whole
   * state, so a large one takes several slots.
   */
  final class Lossless implements FrameBuffer {
    private static final int NUMBERS_PER_SLOT = 256;

    private final int capacity;
    private final Semaphore room;
    private final BlockingQueue<Frame> queue;
    private final ArrayDeque<Frame> taken = new ArrayDeque<>();

    Lossless(int capacity) {
      this.capacity = capacity;
      room = new Semaphore(capacity);
      queue = new ArrayBlockingQueue<>(capacity);
    }

    boolean offer(Frame frame) {
      return room.tryAcquire(slots(frame)) && queue.add(frame);
    }

    boolean offerWithTimeout(Frame frame) throws InterruptedException {
      return room.tryAcquire(slots(frame), POLL_NANOS, TimeUnit.NANOSECONDS) && queue.add(frame);
    }

    private int slots(Frame frame) {
      State state = frame.state();
      long numbers = state == null ? 0 : state.parts().memory().numbers();
      return (int) Math.min(capacity, 1 + numbers / NUMBERS_PER_SLOT);
    }

    /** Lets go of the frames of a consumer that has failed. */
    void clear() {
      queue.clear();
    }

    @Override
    public @Nullable Frame poll() {
      if (taken.isEmpty() && queue.drainTo(taken) > 0) {
        room.release(taken.stream().mapToInt(this::slots).sum());
      }
      return taken.poll();
    }
  }

  /**
   * The opening frame, then whichever is the newest, with a pause after each. The pause is longer
   * while the run is fast, as it is then bound by the processor that its consumers share.
   */
  final class Latest implements FrameBuffer {
    private static final int FAST_ITERATIONS = 100;
    private static final int PAUSES_WHILE_FAST = 5;

    private final RunStatus run;
    private final Frame opening;
    private @Nullable Frame given;
    private int pauses;

    Latest(RunStatus run, Frame opening) {
      this.run = run;
      this.opening = opening;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // The very same frame means that the run has not moved.
    public @Nullable Frame poll() {
      Frame frame = given == null ? opening : run.newest();
      if (frame == given || (pauses > 0 && !frame.last())) {
        pauses = Math.max(0, pauses - 1);
        return null;
      }
      boolean fast = given != null && frame.iteration() - given.iteration() >= FAST_ITERATIONS;
      pauses = fast ? PAUSES_WHILE_FAST : 1;
      given = frame;
      return frame;
    }
  }

  /** What a consumer does when it has caught up. */
  interface Flush {
    void run() throws Exception;
  }

  /** Waits for the next frame. An interrupt ends the frames early. */
  default Frame take(Flush beforeSleep) throws Exception {
    Frame frame = poll();
    if (frame == null) {
      beforeSleep.run();
    }
    for (; frame == null; frame = poll()) {
      if (Thread.currentThread().isInterrupted()) {
        return Frame.END;
      }
      LockSupport.parkNanos(POLL_NANOS);
    }
    return frame;
  }
}

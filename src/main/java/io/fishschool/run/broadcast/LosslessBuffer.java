package io.fishschool.run.broadcast;

import io.fishschool.algorithm.State;
import java.util.ArrayList;
import java.util.List;

/** Keeps every frame, while it has room. A frame holds a whole state, so a large one takes more. */
public final class LosslessBuffer extends FrameBuffer {
  private static final int SLOTS = 1024;
  private static final int NUMBERS_PER_SLOT = 256;

  private final List<Frame> frames = new ArrayList<>();
  private long used;

  public LosslessBuffer(Broadcast broadcast) {
    super(broadcast);
  }

  /** Whether there was room. */
  public synchronized boolean offer(Frame frame) {
    if (used >= SLOTS) {
      return false;
    }
    State state = frame.state();
    frames.add(frame);
    used += 1 + (state == null ? 0 : state.parts().memory().numbers() / NUMBERS_PER_SLOT);
    if (used >= SLOTS / 2) {
      wake();
    }
    return true;
  }

  @Override
  synchronized boolean take() {
    taken.addAll(frames);
    frames.clear();
    used = 0;
    return taken.isEmpty();
  }

  @Override
  public synchronized void close() {
    frames.clear();
  }
}

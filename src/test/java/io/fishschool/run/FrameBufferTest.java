package io.fishschool.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A consumer sleeps after each poll that finds nothing, so those polls count its pause. */
class FrameBufferTest {
  private final RunStatus run = new RunStatus("id", Duration.ZERO, () -> 0, warning -> {});
  private final FrameBuffer latest = new FrameBuffer.Latest(run, frame(0, false));

  private static Frame frame(long iteration, boolean last) {
    return new Frame(null, List.of(), iteration, 0, last);
  }

  private int pausesBefore(Frame frame) {
    run.reach(frame);
    int pauses = 0;
    while (pauses < 100 && !frame.equals(latest.poll())) {
      pauses++;
    }
    return pauses;
  }

  @BeforeEach
  void takeTheOpening() {
    assertThat(latest.poll()).isEqualTo(frame(0, false));
  }

  @Test
  void thePauseIsLongOnlyWhileTheRunIsFast() {
    assertThat(List.of(1, 500, 1000, 1001, 1002))
        .map(iteration -> pausesBefore(frame(iteration, false)))
        .containsExactly(1, 1, 5, 5, 1);
  }

  @Test
  void theLastFrameComesAtOnce() {
    pausesBefore(frame(500, false));

    assertThat(pausesBefore(frame(1000, true))).isZero();
  }
}

package io.fishschool.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.testing.FssProcess;
import org.junit.jupiter.api.Test;

class WatchLiveIT {
  @Test
  void theExamplePrintsTheAddressAndTheAnswerAndEnds() {
    FssProcess.Outcome outcome = FssProcess.run(FssProcess.java("WatchLive", 0, 100_000));

    assertThat(outcome.err()).isEmpty();
    assertThat(outcome.status()).isZero();
    // The least area is 3 * cbrt(2 * pi * 330^2) = 264.357.
    assertThat(outcome.out()).containsPattern("Watch at http://127.0.0.1:\\d+/\\R264\\.3");
  }
}

package io.fishschool.web.state;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.event.Phase;
import io.fishschool.web.SampleRuns;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RunRegistryTest {
  private final RunRegistry registry = new RunRegistry();

  private RunRecord begin() {
    RunRecord record = SampleRuns.record();
    registry.add(record);
    return record;
  }

  @Test
  void aRunThatIsStillGoingOutlastsAnyNumberThatHaveEnded() {
    RunRecord lasting = begin();
    Stream.generate(this::begin).limit(1000).forEach(RunRecord::end);

    assertThat(registry.records()).hasSize(64).contains(lasting);
    assertThat(registry.defaultRun()).contains(lasting);
  }

  @Test
  void amongRunsThatAreAllGoingTheLongestSilentMakesRoom() {
    RunRecord busy = begin();
    RunRecord silent = begin();
    for (int i = 2; i < 64; i++) {
      begin();
    }
    busy.add(SampleRuns.envelope(SampleRuns.iteration(1, Phase.OBJECTIVE)));
    RunRecord newest = begin();

    assertThat(registry.records()).contains(busy, newest).doesNotContain(silent);
    assertThat(registry.defaultRun()).contains(newest);
  }
}

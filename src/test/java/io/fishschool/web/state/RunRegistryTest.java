package io.fishschool.web.state;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.event.Phase;
import io.fishschool.web.SampleRuns;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RunRegistryTest {
  private final RunRegistry board = new RunRegistry();

  private RunRecord begin() {
    var story = new RunRecord(RunRecord.Header.of(null, SampleRuns.STARTED, null, null));
    board.add(story);
    return story;
  }

  @Test
  void aRunThatIsStillGoingOutlastsAnyNumberThatHaveEnded() {
    RunRecord lasting = begin();
    Stream.generate(this::begin).limit(1000).forEach(RunRecord::end);

    assertThat(board.stories()).hasSize(64).contains(lasting);
    assertThat(board.featured()).contains(lasting);
  }

  @Test
  void amongRunsThatAreAllGoingTheLongestSilentMakesRoom() {
    RunRecord busy = begin();
    RunRecord silent = begin();
    for (int i = 2; i < 64; i++) {
      begin();
    }
    busy.add(SampleRuns.iteration(1, Phase.OBJECTIVE));
    RunRecord newest = begin();

    assertThat(board.stories()).contains(busy, newest).doesNotContain(silent);
    assertThat(board.featured()).contains(newest);
  }
}

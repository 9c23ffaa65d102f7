package io.fishschool.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.event.Phase;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BoardTest {
  private final Board board = new Board();

  private Story begin() {
    var story = new Story(Story.Title.of(null, Runs.STARTED, null, null));
    board.add(story);
    return story;
  }

  @Test
  void aRunThatIsStillGoingOutlastsAnyNumberThatHaveEnded() {
    Story lasting = begin();
    Stream.generate(this::begin).limit(1000).forEach(Story::end);

    assertThat(board.stories()).hasSize(64).contains(lasting);
    assertThat(board.featured()).contains(lasting);
  }

  @Test
  void amongRunsThatAreAllGoingTheLongestSilentMakesRoom() {
    Story busy = begin();
    Story silent = begin();
    for (int i = 2; i < 64; i++) {
      begin();
    }
    busy.add(Runs.iteration(1, Phase.OBJECTIVE));
    Story newest = begin();

    assertThat(board.stories()).contains(busy, newest).doesNotContain(silent);
    assertThat(board.featured()).contains(newest);
  }
}

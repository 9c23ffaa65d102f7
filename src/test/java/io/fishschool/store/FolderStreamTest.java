package io.fishschool.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.event.Event;
import io.fishschool.event.IterationCompleted;
import io.fishschool.event.RunFinished;
import io.fishschool.problem.BadInputException;
import io.fishschool.problem.Problem;
import io.fishschool.run.AskTell;
import io.fishschool.run.Run;
import io.fishschool.run.Search;
import io.fishschool.stream.Envelope;
import io.fishschool.testing.CountedSimulator;
import io.fishschool.testing.Problems;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import reactor.test.StepVerifier;

@Timeout(120)
class FolderStreamTest {
  private final Search search =
      Search.of(Problems.fencedBowl()).algorithm("wrfss").seed(3).iterations(200);

  @TempDir Path path;

  @Test
  void aFolderGivesTheEnvelopesThatTheRunDid() {
    List<Envelope> live = RunFolder.at(path).record(search).stream().collectList().block();

    List<Envelope> read = RunFolder.at(path).stream().collectList().block();

    assertThat(read).allMatch(Envelope::replayed).noneMatch(Envelope::skipped);
    assertThat(read.stream().map(Envelope::event).toList())
        .isEqualTo(live.stream().map(Envelope::event).toList());
    assertThat(times(read)).isEqualTo(times(live));
  }

  private static List<String> times(List<Envelope> stream) {
    return stream.stream().map(it -> it.run() + it.elapsed()).toList();
  }

  @Test
  void theStreamOfAThinnedLogMarksEachGap() {
    RunFolder.at(path).record(search.iterations(1100)).solve();
    long completed = -1;
    boolean marked = false;

    List<Envelope> read = RunFolder.at(path).stream().collectList().block();

    for (int i = 1; i < read.size() - 1; i++) {
      boolean first = read.get(i - 1).event().endsIteration();
      marked = first ? read.get(i).skipped() : marked;
      if (read.get(i).event() instanceof IterationCompleted it) {
        assertThat(marked).isEqualTo(it.iteration() > completed + 1);
        completed = it.iteration();
      }
    }
    assertThat(read.stream().map(Envelope::elapsed).toList()).isSorted();
  }

  @Test
  void aLiveRunIsFollowedToItsResult() {
    RunFolder folder = RunFolder.at(path).checkpointEvery(Duration.ofMillis(30));
    try (Run run = folder.record(search).pace(300).start()) {
      List<Envelope> followed = folder.stream().collectList().block();

      assertThat(folder.result()).isPresent();
      assertThat(followed).noneMatch(Envelope::replayed);
      assertThat(followed.stream().map(Envelope::event).toList())
          .isEqualTo(search.events().collectList().block());
    }
  }

  @Test
  void callsAreFollowedWhileTheirIterationLasts() {
    RunFolder folder = RunFolder.at(path);
    Problem beam = CountedSimulator.beam().outputs("mass", "sag").build();
    try (AskTell run = folder.record(Search.of(beam).algorithm("wrfss").seed(1)).askTell()) {
      StepVerifier.create(folder.stream().map(it -> it.event().getClass().getSimpleName()))
          .expectNext("RunStarted", "EvaluationStarted")
          .then(() -> run.tell(run.ask().get(0).id(), 4, 1))
          .then(run::ask)
          .expectNext("EvaluationCompleted", "EvaluationStarted")
          .then(run::close)
          .expectNext("BestFishUpdated", "RunFinished")
          .verifyComplete();
    }
  }

  @Test
  void aFollowerGoesOnWhenAResumeCutsTheLogBackBehindIt() {
    RunFolder folder = RunFolder.at(path);
    Problem beam = CountedSimulator.beam().outputs("mass", "sag").build();
    Search asking = folder.record(Search.of(beam).seed(1).evaluations(5));
    try (AskTell run = asking.askTell()) {
      run.tell(run.ask().get(0).id(), 4, 1);
      run.ask();
      StepVerifier.create(folder.stream().map(Envelope::event), 0)
          .thenRequest(1)
          .expectNextCount(1)
          .then(run::close)
          .then(() -> folder.resume(new CountedSimulator().problem()).solve())
          .thenRequest(Long.MAX_VALUE)
          .recordWith(ArrayList::new)
          .thenConsumeWhile(event -> true)
          .consumeRecordedWith(
              events -> {
                assertThat(events)
                    .filteredOn(Event::endsIteration)
                    .map(Event::iteration)
                    .containsExactly(0L, 1L, 2L, 3L, 4L);
                assertThat(events).endsWith(new RunFinished(folder.result().orElseThrow()));
              })
          .verifyComplete();
    }
  }

  @Test
  void aFolderWithoutARunFailsItsStream() {
    StepVerifier.create(RunFolder.at(path).stream()).verifyError(BadInputException.class);
  }
}

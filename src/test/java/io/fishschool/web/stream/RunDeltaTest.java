package io.fishschool.web.stream;

import static io.fishschool.event.Phase.FEASIBILITY;
import static io.fishschool.event.Phase.OBJECTIVE;
import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.event.BestFishUpdated;
import io.fishschool.event.PhaseChanged;
import io.fishschool.event.SchoolRestarted;
import io.fishschool.testing.Problems;
import io.fishschool.web.SampleRuns;
import io.fishschool.web.state.History;
import io.fishschool.web.state.RunRecord;
import io.fishschool.web.state.RunSnapshot;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class RunDeltaTest {
  private static RunRecord story() {
    return new RunRecord(RunRecord.Header.of(null, SampleRuns.STARTED, null, null));
  }

  private static BestFishUpdated best(long iteration, double a) {
    return new BestFishUpdated(iteration, iteration, Problems.fencedBowl().evaluate(a, 0, 0));
  }

  @Test
  void aFrameHasTheNewestNewsOfEachTypeAndNeverSkipsTheFirstFeasiblePoint() {
    RunRecord story = story();
    story.add(new SchoolRestarted(1, 1, 1));
    RunSnapshot told = story.picture();
    var turn = new PhaseChanged(6, 6, OBJECTIVE, FEASIBILITY);
    List.of(
            best(2, 1),
            best(3, 4),
            best(4, 3),
            new PhaseChanged(5, 5, FEASIBILITY, OBJECTIVE),
            turn,
            best(7, 2))
        .forEach(story::add);

    assertThat(new RunDelta(told, story.picture(), 0, 1).news())
        .containsExactly(best(3, 4), turn, best(7, 2));
  }

  @Test
  void aFlickeringPhaseDoesNotCrowdOutARestart() {
    RunRecord story = story();
    var restart = new SchoolRestarted(1, 1, 1);
    story.add(restart);
    for (int i = 2; i < 10_000; i++) {
      story.add(new PhaseChanged(i, i, FEASIBILITY, OBJECTIVE));
    }

    assertThat(new RunDelta(null, story.picture(), 0, 1).news()).hasSize(7).startsWith(restart);
  }

  @Test
  void viewersInStepShareAFrame() {
    RunRecord story = story();
    RunSnapshot told = story.picture();
    story.add(SampleRuns.iteration(0, OBJECTIVE));

    assertThat(new RunDelta(told, story.picture(), 0, 1))
        .isEqualTo(new RunDelta(told, story.picture(), 0, 1))
        .isNotEqualTo(new RunDelta(told, story.picture(), 0, 2))
        .isNotEqualTo(new RunDelta(null, story.picture(), 0, 1))
        .isNotEqualTo(new RunDelta(told, told, 0, 1));
  }

  @Property(seed = "6", tries = 40)
  void aViewerThatAppliesEachChangeHasTheServersHistory(
      @ForAll @Size(max = 20) List<@IntRange(max = 900) Integer> iterationsBetweenFrames) {
    RunRecord story = story();
    var viewers = new ArrayList<History.Sample>();
    RunSnapshot told = null;
    long iteration = 0;
    for (int count : iterationsBetweenFrames) {
      for (int i = 0; i < count; i++) {
        story.add(SampleRuns.iteration(iteration++, OBJECTIVE));
      }
      RunSnapshot now = story.picture();
      int kept = new RunDelta(told, now, 0, 1).samplesKept();
      viewers.subList(kept, viewers.size()).clear();
      viewers.addAll(now.history().subList(kept, now.history().size()));
      told = now;

      assertThat(viewers).isEqualTo(now.history());
      assertThat(new RunDelta(now, now, 0, 1).samplesKept()).isEqualTo(viewers.size());
    }
  }
}

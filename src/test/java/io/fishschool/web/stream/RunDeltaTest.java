package io.fishschool.web.stream;

import static io.fishschool.event.Phase.FEASIBILITY;
import static io.fishschool.event.Phase.OBJECTIVE;
import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.event.BestFishUpdated;
import io.fishschool.event.Controls;
import io.fishschool.event.Event;
import io.fishschool.event.IterationSummary;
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
  private final RunRecord record = SampleRuns.record();

  private void add(Event event) {
    record.add(SampleRuns.envelope(event));
  }

  private static BestFishUpdated best(long iteration, double a) {
    return new BestFishUpdated(iteration, iteration, Problems.fencedBowl().evaluate(a, 0, 0));
  }

  @Test
  void aFrameHasTheNewestEventOfEachTypeAndNeverSkipsTheFirstFeasiblePoint() {
    add(new IterationSummary(0, 0, 0, new Controls(FEASIBILITY, 0, 0, 0), 1, 0, 1, 5, 1));
    add(new SchoolRestarted(1, 1, 1));
    RunSnapshot sent = record.snapshot();
    var phaseChange = new PhaseChanged(6, 6, OBJECTIVE, FEASIBILITY);
    List.of(
            best(2, 1),
            best(3, 4),
            best(4, 3),
            new PhaseChanged(5, 5, FEASIBILITY, OBJECTIVE),
            phaseChange,
            best(7, 2))
        .forEach(this::add);

    assertThat(new RunDelta(sent, record.snapshot(), 0, 1).newEvents())
        .containsExactly(best(3, 4), phaseChange, best(7, 2));
  }

  @Test
  void aFlickeringPhaseDoesNotCrowdOutARestart() {
    var restart = new SchoolRestarted(1, 1, 1);
    add(restart);
    for (int i = 2; i < 250; i++) {
      add(new PhaseChanged(i, i, FEASIBILITY, OBJECTIVE));
      add(SampleRuns.iteration(i, OBJECTIVE));
    }

    assertThat(new RunDelta(null, record.snapshot(), 0, 1).newEvents())
        .hasSize(7)
        .startsWith(restart);
  }

  @Test
  void viewersInStepShareAFrame() {
    RunSnapshot sent = record.snapshot();
    add(SampleRuns.iteration(0, OBJECTIVE));

    assertThat(new RunDelta(sent, record.snapshot(), 0, 1))
        .isEqualTo(new RunDelta(sent, record.snapshot(), 0, 1))
        .isNotEqualTo(new RunDelta(sent, record.snapshot(), 0, 2))
        .isNotEqualTo(new RunDelta(null, record.snapshot(), 0, 1))
        .isNotEqualTo(new RunDelta(sent, sent, 0, 1));
  }

  @Property(seed = "6", tries = 40)
  void aViewerThatAppliesEachDeltaHasTheServersHistory(
      @ForAll @Size(max = 20) List<@IntRange(max = 900) Integer> iterationsBetweenFrames) {
    RunRecord record = SampleRuns.record();
    var viewers = new ArrayList<History.Sample>();
    RunSnapshot sent = null;
    long iteration = 0;
    for (int count : iterationsBetweenFrames) {
      for (int i = 0; i < count; i++) {
        record.add(SampleRuns.envelope(SampleRuns.iteration(iteration++, OBJECTIVE)));
      }
      RunSnapshot now = record.snapshot();
      int kept = new RunDelta(sent, now, 0, 1).samplesKept();
      viewers.subList(kept, viewers.size()).clear();
      viewers.addAll(now.history().subList(kept, now.history().size()));
      sent = now;

      assertThat(viewers).isEqualTo(now.history());
      assertThat(new RunDelta(now, now, 0, 1).samplesKept()).isEqualTo(viewers.size());
    }
  }
}

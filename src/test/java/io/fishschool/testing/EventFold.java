package io.fishschool.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.event.BestFishUpdated;
import io.fishschool.event.Event;
import io.fishschool.event.IterationCompleted;
import io.fishschool.event.LeaderLinksChanged;
import io.fishschool.event.Phase;
import io.fishschool.event.PhaseChanged;
import io.fishschool.event.School;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Folds the changes, and compares them with each whole iteration. */
public final class EventFold {
  private final Map<Integer, Integer> links = new HashMap<>();
  private Phase phase;
  private Object best;

  public void check(Event event) {
    if (event instanceof LeaderLinksChanged changed) {
      changed.formed().forEach(it -> assertThat(links.put(it.follower(), it.leader())).isNull());
      changed
          .switched()
          .forEach(it -> assertThat(links.put(it.follower(), it.leader())).isNotNull());
      changed
          .broken()
          .forEach(it -> assertThat(links.remove(it.follower())).isEqualTo(it.leader()));
    } else if (event instanceof PhaseChanged changed) {
      assertThat(changed.from()).isEqualTo(phase == null ? changed.from() : phase);
      phase = changed.to();
    } else if (event instanceof BestFishUpdated updated) {
      best = updated.best();
    } else if (event instanceof IterationCompleted completed) {
      School school = completed.school();
      var actual = new HashMap<Integer, Integer>();
      IntStream.range(0, school.size())
          .filter(fish -> school.leader(fish) != School.NO_LEADER)
          .forEach(fish -> actual.put(fish, school.leader(fish)));
      phase = phase == null ? completed.controls().phase() : phase;
      assertThat(links).isEqualTo(actual);
      assertThat(phase).isEqualTo(completed.controls().phase());
      assertThat(best).isEqualTo(completed.best());
    }
  }
}

package io.fishschool.algorithm;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.event.Event;
import io.fishschool.event.IterationCompleted;
import io.fishschool.event.LeaderLinksChanged;
import io.fishschool.event.PhaseChanged;
import io.fishschool.event.School;
import io.fishschool.event.Tally;
import io.fishschool.run.Search;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class LinksTest {
  @Provide
  Arbitrary<Algorithm> algorithms() {
    return Arbitraries.of(Algorithm.all());
  }

  @Property(seed = "1", tries = 60)
  void foldingTheEventsRebuildsTheLinksAndTheTally(
      @ForAll("algorithms") Algorithm algorithm, @ForAll long seed) {
    List<Event> events =
        Search.of(Fingerprints.problems(algorithm).get(0))
            .algorithm(algorithm)
            .seed(seed)
            .evaluations(5000)
            .events()
            .collectList()
            .block();
    var leaders = new HashMap<Integer, Integer>();
    long[] counts = new long[4];

    for (Event event : events) {
      if (event instanceof LeaderLinksChanged change) {
        change
            .formed()
            .forEach(link -> assertThat(leaders.put(link.follower(), link.leader())).isNull());
        change
            .switched()
            .forEach(
                link ->
                    assertThat(leaders.put(link.follower(), link.leader()))
                        .isNotNull()
                        .isNotEqualTo(link.leader()));
        change
            .broken()
            .forEach(link -> assertThat(leaders.remove(link.follower())).isEqualTo(link.leader()));
        counts[0] += change.formed().size();
        counts[1] += change.switched().size();
        counts[2] += change.broken().size();
      } else if (event instanceof PhaseChanged) {
        counts[3]++;
      } else if (event instanceof IterationCompleted now) {
        Tally tally = now.tally();
        assertThat(leaders).isEqualTo(links(now.school()));
        assertThat(counts)
            .containsExactly(
                tally.linksFormed(),
                tally.linksSwitched(),
                tally.linksBroken(),
                tally.phaseChanges());
        assertForest(leaders);
      }
    }
    assertThat(counts[0] > 0).isEqualTo(!algorithm.id().equals("fss"));
  }

  private static Map<Integer, Integer> links(School school) {
    var links = new HashMap<Integer, Integer>();
    for (int fish = 0; fish < school.size(); fish++) {
      if (school.leader(fish) != School.NO_LEADER) {
        assertThat(school.leader(fish)).isLessThan(school.size());
        links.put(fish, school.leader(fish));
      }
    }
    return links;
  }

  private static void assertForest(Map<Integer, Integer> leaders) {
    for (Integer start : leaders.keySet()) {
      Integer fish = start;
      for (int hops = 0; hops <= leaders.size() && fish != null; hops++) {
        fish = leaders.get(fish);
      }
      assertThat(fish).as("the end of a chain of leaders").isNull();
    }
  }
}

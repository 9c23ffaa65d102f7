package io.fishschool.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.experiment.engine.Curve;
import io.fishschool.experiment.engine.Outcome;
import io.fishschool.experiment.plan.Experiment;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class AgendaTest {
  private static final Experiment THREE_BY_THREE =
      Examples.parse(
          "{problems: [cec2006/g06, cec2006/g01, cec2006/g04], algorithms: wrfss, runs: 3}");

  private final AtomicLong nanos = new AtomicLong();

  private static Outcome took(int run, double seconds) {
    return new Outcome(run, 0, 0, 1, 1, "evaluations", null, Curve.EMPTY, seconds, null, null);
  }

  @Test
  void eachCellIsTimedOnceAndThenTheSlowestGoesFirst() {
    var agenda = new Agenda(THREE_BY_THREE, List.of(), nanos::get);
    double[] secondsByCell = {9, 1, 5};
    var order = new ArrayList<Integer>();

    agenda.forEachRemaining(
        run -> {
          order.add(run);
          agenda.finished(took(run, secondsByCell[run / 3]));
        });

    // By their size the problems go g01, g04, g06.
    assertThat(order).containsExactly(3, 6, 0, 1, 2, 7, 8, 4, 5);
  }

  @Test
  void theTimeLeftWeighsEachCellAndCountsTheThreads() {
    var agenda = new Agenda(THREE_BY_THREE, List.of(took(0, 100)), nanos::get);
    int first = agenda.next();
    int second = agenda.next();
    assertThat(agenda.timeLeft()).isNull();

    nanos.set(Duration.ofSeconds(10).toNanos());
    agenda.finished(took(first, 10));
    agenda.finished(took(second, 10));
    nanos.set(Duration.ofSeconds(13).toNanos());

    assertThat(agenda.timeLeft()).isEqualTo(Duration.ofSeconds((2 * 100 + 4 * 10) / 2 - 3));
  }

  @Property(seed = "64", tries = 100)
  void exactlyTheUnfinishedRunsAreHandedOut(
      @ForAll @Size(max = 9) Set<@IntRange(max = 8) Integer> finished) {
    var agenda =
        new Agenda(
            THREE_BY_THREE, finished.stream().map(run -> took(run, run)).toList(), nanos::get);
    var all = new ArrayList<>(finished);

    agenda.forEachRemaining(all::add);

    assertThat(all).containsExactlyInAnyOrderElementsOf(IntStream.range(0, 9).boxed().toList());
  }
}

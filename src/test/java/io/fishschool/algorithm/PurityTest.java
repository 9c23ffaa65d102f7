package io.fishschool.algorithm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.fishschool.event.Event;
import io.fishschool.event.Limits;
import io.fishschool.event.RunFinished;
import io.fishschool.event.SchoolRestarted;
import io.fishschool.problem.Problem;
import io.fishschool.run.Search;
import io.fishschool.testing.Problems;
import io.fishschool.testing.known.OrdinaryProblems;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass
@MethodSource("io.fishschool.algorithm.Algorithm#all")
class PurityTest {
  @Test
  void aStateGoesOnUnderHigherLimitsFromWhatItKnows() {
    Problem valley = OrdinaryProblems.all().get(0).problem();
    Optimizer brief =
        Optimizer.of(valley, Algorithm.named("hybrid"), Limits.NONE.withEvaluations(200));
    Optimizer longer =
        Optimizer.of(valley, Algorithm.named("hybrid"), Limits.NONE.withEvaluations(700));

    State cutOff = last(brief, brief.init(1).state());
    State finished = last(longer, cutOff);

    assertThat(cutOff.best().objective()).isGreaterThan(1e-3);
    assertThat(finished.best().objective()).isLessThan(1e-12);
    assertThat(finished.evaluations()).isEqualTo(700);
  }

  private static State last(Optimizer optimizer, State from) {
    State state = from;
    while (optimizer.stopReason(state).isEmpty()) {
      state = optimizer.step(state).state();
    }
    return state;
  }

  @Parameter Algorithm algorithm;

  private Search search() {
    Problem problem = Fingerprints.problems(algorithm).get(0);
    return Search.of(problem).algorithm(algorithm).seed(9).evaluations(8000);
  }

  private static List<Step> steps(Optimizer optimizer) {
    var steps = new ArrayList<>(List.of(optimizer.init(9)));
    for (State state = steps.get(0).state();
        optimizer.stopReason(state).isEmpty();
        state = steps.get(steps.size() - 1).state()) {
      steps.add(optimizer.step(state));
    }
    return steps;
  }

  @Test
  void steppingAnyOldStateAgainGivesTheSameBits() {
    Optimizer optimizer = search().optimizer();
    List<Step> steps = steps(optimizer);
    // From a run of its own, so that a step that wrote to an old state cannot change both sides.
    List<Step> expected = steps(search().optimizer());

    for (int round = 0; round < 2; round++) {
      for (int t = steps.size() - 2; t >= 0; t--) {
        assertThat(optimizer.step(steps.get(t).state()).events())
            .isEqualTo(expected.get(t + 1).events());
      }
    }
  }

  @Test
  void steppingByHandTellsWhatTheStreamTells() {
    Optimizer optimizer = search().optimizer();
    List<Step> steps = steps(optimizer);
    List<Event> events = steps.stream().flatMap(step -> step.events().stream()).toList();

    assertThat(events)
        .isEqualTo(search().events().collectList().block())
        .endsWith(new RunFinished(search().solve()));
    assertThatIllegalStateException()
        .isThrownBy(() -> optimizer.step(steps.get(steps.size() - 1).state()));
  }

  @Test
  void theNumberOfThreadsChangesNothingButTheSeedDoes() {
    long one = Fingerprints.of(search().threads(1));

    assertThat(Fingerprints.of(search().threads(2))).isEqualTo(one);
    assertThat(Fingerprints.of(search().threads(8))).isEqualTo(one);
    assertThat(Fingerprints.of(search().seed(10))).isNotEqualTo(one);
  }

  @Test
  void theTimeLimitDecidesOnlyWhenToStop() {
    Search open = Search.of(Problems.bowl()).algorithm(algorithm).seed(2).limits(Limits.NONE);

    List<Event> hour =
        open.time(Duration.ofHours(1))
            .events()
            .skip(1)
            .takeUntil(event -> event.evaluations() > 12_000)
            .collectList()
            .block();

    assertThat(
            open.time(Duration.ofDays(9)).events().skip(1).take(hour.size()).collectList().block())
        .isEqualTo(hour);
    assertThat(hour.stream().filter(SchoolRestarted.class::isInstance))
        .hasSizeGreaterThanOrEqualTo(3);
  }
}

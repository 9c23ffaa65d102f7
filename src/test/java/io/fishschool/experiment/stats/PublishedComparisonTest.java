package io.fishschool.experiment.stats;

import static io.fishschool.experiment.Examples.ended;
import static io.fishschool.experiment.Examples.failed;
import static io.fishschool.experiment.Examples.onTarget;
import static io.fishschool.experiment.Examples.parse;
import static io.fishschool.experiment.Examples.results;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fishschool.experiment.engine.RunOutcome;
import io.fishschool.experiment.plan.Experiment;
import io.fishschool.testing.Needs;
import java.util.List;
import org.junit.jupiter.api.Test;

class PublishedComparisonTest {
  private static final String C06 =
      "{problems: cec2010/C06, algorithms: wrfss-e, iterations: 80000}";

  private static List<PublishedComparison> compare(Experiment experiment, RunOutcome... runs) {
    return results(experiment, runs).comparisons();
  }

  @Test
  void aVariantMeetsItsOwnPublishedFigureAndThoseOfOthersAlgorithms() {
    assertThat(compare(parse(C06), ended(0, 0)))
        .extracting(comparison -> comparison.theirs().algorithm())
        .containsExactly("wrfss-e", "eDEag", "Co-CLPSO", "E-ABC");
  }

  @Test
  void meansAreComparedToTheDigitsPublished() {
    // The paper prints -5.65E+02.
    assertThat(compare(parse(C06), ended(-564.6, 0)).get(0).asGood()).isTrue();
    assertThat(compare(parse(C06), ended(-564.4, 0)).get(0).asGood()).isFalse();
  }

  @Test
  void aBetterMeanDoesNotMakeUpForInfeasibleOrFailedRuns() {
    assertThat(compare(parse(C06), ended(-600, 0), ended(-600, 0)).get(1).asGood()).isTrue();
    assertThat(compare(parse(C06), ended(-600, 0), ended(-600, 1)).get(1).asGood()).isFalse();
    assertThat(compare(parse(C06), ended(-600, 0), failed("boom")))
        .noneMatch(PublishedComparison::asGood);
  }

  @Test
  void cec2006IsJudgedBySuccess() {
    // eDE always succeeds on g01, with a performance of 59308.
    Experiment g01 =
        parse("{problems: cec2006/g01, algorithms: wrfss, evaluations: 5e5, target: best-known}");

    assertThat(compare(g01, onTarget(-15, 59_308)).get(0).asGood()).isTrue();
    assertThat(compare(g01, onTarget(-15, 59_309)).get(0).asGood()).isFalse();
    assertThat(compare(g01, onTarget(-15, 9), ended(-13, 0)).get(0).asGood()).isFalse();
    assertThat(compare(g01, ended(-13, 0)).get(0).caveats()).isEmpty();
  }

  @Test
  void whereThePaperWasInfeasibleOurViolationMayBeAsGreat() {
    // The paper's wrfss ends C04 at 2.23, with a violation of 6.26E-04.
    Experiment c04 = parse("{problems: cec2010/C04, algorithms: wrfss}");

    assertThat(compare(c04, ended(2, 6e-4)).get(0).asGood()).isTrue();
    assertThat(compare(c04, ended(2, 7e-4)).get(0).asGood()).isFalse();
    assertThat(compare(parse(C06), ended(-600, 1e-12))).noneMatch(PublishedComparison::asGood);
  }

  @Test
  void theSpeedupIsTheGeometricMeanOverTheProblemsThatBothSolve() {
    // eDE needs 59308 evaluations on g01 and 4124 on g12.
    Experiment three =
        parse("{problems: [cec2006/g01, cec2006/g12, cec2006/g02], algorithms: wrfss, runs: 1}");
    RunOutcome[][] cells = {{onTarget(-15, 59_308 / 4)}, {onTarget(-1, 4)}, {ended(0, 0)}};

    PublishedTally tally = results(three, cells).tallies().get(0);

    assertThat(tally.solvedByBoth()).hasSize(2);
    assertThat(tally.speedup()).isCloseTo(Math.sqrt(4 * 1031), within(1e-9));
  }

  @Test
  void saysWhatIsNotLikeForLike() {
    List<PublishedComparison> official = compare(parse(C06, Needs.cec2010Data()), ended(0, 0));
    List<PublishedComparison> generated =
        compare(parse(C06.replace("}", ", target: 0}")), ended(0, 0));

    assertThat(official.get(0).caveats()).isEmpty();
    assertThat(official.get(1).caveats()).containsExactly("the budget differs");
    assertThat(generated.get(0).caveats())
        .containsExactly(
            "the instance is not the official one", "our runs stop at a target of their own");
  }
}

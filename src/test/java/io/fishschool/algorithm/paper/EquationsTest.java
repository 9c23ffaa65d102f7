package io.fishschool.algorithm.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fishschool.algorithm.Algorithm;
import io.fishschool.algorithm.kernel.EpsilonSchedule;
import io.fishschool.algorithm.kernel.Horizon;
import io.fishschool.algorithm.kernel.Order;
import io.fishschool.algorithm.kernel.Resources;
import io.fishschool.algorithm.kernel.Settings;
import io.fishschool.algorithm.kernel.StepContext;
import io.fishschool.algorithm.kernel.StepRandom;
import io.fishschool.event.Phase;
import io.fishschool.problem.Batch;
import io.fishschool.problem.Problem;
import io.fishschool.problem.Solution;
import io.fishschool.run.Search;
import java.util.Arrays;
import java.util.PrimitiveIterator;
import org.junit.jupiter.api.Test;

/** Each equation on a case small enough for pencil and paper. Both variables run from 0 to 10. */
class EquationsTest {
  private static final double INVALID = Double.POSITIVE_INFINITY;
  private static final Problem PLANE =
      Problem.builder("plane")
          .real("a", 0, 10)
          .real("b", 0, 10)
          .minimize(x -> x[0])
          .atMost("line", x -> 3 * x[0] + 4 * x[1], 5)
          .build();
  private static final Box BOX = new Box(PLANE.spec(), 3);

  private static double[] of(double... values) {
    return values;
  }

  private static void assertNear(double[] actual, double... expected) {
    assertThat(actual).containsExactly(expected, within(1e-6));
  }

  private static Batch fish(double[] x, double[] cost, double[] violation) {
    return new Batch(x, cost, violation, new double[cost.length]);
  }

  private static IndividualMove individual(String algorithm) {
    var started =
        Search.of(PLANE).algorithm(Algorithm.named(algorithm)).optimizer().started(0, null);
    return new IndividualMove(BOX, new Settings(started.parameters()));
  }

  @Test
  void theIndividualStepIsAFractionOfTheRangeAndStopsAtTheBounds() {
    double[] candidates = of(0.5, -1, 1, -1);
    individual("wrfss").displace(of(5, 5, 9, 1), 0.2, candidates);
    assertNear(candidates, 6, 3, 10, 0);
  }

  @Test
  void onlyABetterCandidateIsKeptAndItsGainIsTheImprovement() {
    Batch before = fish(of(1, 1, 2, 2, 3, 3), of(5, 5, INVALID), of(0, 0, INVALID));
    Batch tried = fish(of(4, 4, 5, 5, 6, 6), of(3, 5, 9), of(0, 0, 0));

    Moved moved =
        individual("wrfss").choose(before, tried, Goal.OBJECTIVE, 0, 0, StepRandom.seeded(1));

    assertNear(moved.x(), 4, 4, 2, 2, 6, 6);
    assertNear(moved.value(), 3, 5, 9);
    assertNear(moved.gain(), 2, 0, 0);
  }

  @Test
  void stagnationAvoidanceTakesAWorseMoveWithoutGainButNeverAnInvalidOne() {
    Batch before = fish(of(1, 1, 2, 2), of(5, 5), of(0, 0));
    Batch tried = fish(of(4, 4, 5, 5), of(8, INVALID), of(0, INVALID));

    Moved moved =
        individual("wrfss").choose(before, tried, Goal.OBJECTIVE, 0, 1, StepRandom.seeded(1));

    assertNear(moved.x(), 4, 4, 2, 2);
    assertNear(moved.gain(), 0, 0);
    assertNear(
        of(individual("wrfss").worseMoveChance(0), individual("wrfss").worseMoveChance(100)),
        0.8,
        0.397268);
  }

  @Test
  void theEpsilonVariantComparesByObjectiveWithinEpsilon() {
    Batch before = fish(of(1, 1, 2, 2), of(5, 5), of(0.1, 0.1));
    Batch tried = fish(of(4, 4, 5, 5), of(3, 3), of(0.4, 0.6));

    Moved moved =
        individual("wrfss-e").choose(before, tried, Goal.OBJECTIVE, 0.5, 0, StepRandom.seeded(1));

    assertNear(moved.x(), 4, 4, 2, 2);
    assertNear(moved.gain(), 2, 0);
    assertThat(Order.better(1, 7, 2, 7, 0)).as("equal violations").isTrue();
    assertThat(Order.better(9, 6, 2, 7, 0)).as("less violation").isTrue();
    assertThat(Order.better(2, 0, 2, 0, 0)).as("a tie").isFalse();
  }

  @Test
  void epsilonStartsBetweenTheMeanAndTheLeastViolationAndFallsToZero() {
    assertThat(Wrfss.firstEpsilon(fish(new double[8], new double[4], of(2, 4, 12, INVALID))))
        .isEqualTo(4);
    // cp = (-5 - 3) / log10(0.05) = 6.14897, and 1000 / 2^cp = 14.0921.
    EpsilonSchedule epsilon = EpsilonSchedule.from(1000, 3);
    assertThat(epsilon.at(0.5)).isCloseTo(14.0921, within(1e-3));
    assertThat(epsilon.at(0.95)).isCloseTo(1e-5, within(1e-12));
    assertThat(epsilon.at(1)).isZero();
    assertThat(EpsilonSchedule.from(1000, 8).at(0.5)).isEqualTo(1000.0 / 256);
    assertThat(EpsilonSchedule.from(0, 3).at(0)).isZero();
  }

  @Test
  void thePenaltyAddsTheViolationToTheObjective() {
    assertNear(Goal.PENALISED.of(fish(new double[4], of(1, -2), of(0, 0.5))), 1, -1.5);
  }

  @Test
  void feedingByGainAddsEachFishsShareOfTheGreatest() {
    var moved = new Moved(of(), of(), of(0, 0, 0, INVALID), of(4, 1, 4, 0));
    assertNear(new Feeding(10).byGain(of(5, 5, 9.5, 5), moved), 6, 5.25, 10, 1);
  }

  @Test
  void feedingByValueRunsFromTheScaleDownToOne() {
    var feeding = new Feeding(101);
    Extremes seen = Extremes.none().including(of(2, INVALID, 12));
    assertNear(feeding.byValue(of(2, 4.5, 12, INVALID), seen), 101, 76, 1, 1);
    assertNear(feeding.byValue(of(3), new Extremes(3, 3)), 101);
    assertNear(feeding.byValue(of(0), new Extremes(-1e308, 1e308)), 51);
  }

  @Test
  void theSchoolDriftsByTheMeanOfItsGainfulMoves() {
    // I = ((1, 0) * 3 + (0, 2) * 1) / 4 = (0.75, 0.5)
    var moved =
        Moved.between(of(1, 1, 5, 5, 9, 9), of(2, 1, 5, 7, 9.5, 9), of(0, 0, 0), of(3, 1, 0));
    assertNear(new InstinctiveMove(BOX).withSchool(moved), 2.75, 1.5, 5.75, 7.5, 10, 9.5);
  }

  @Test
  void aFollowerDriftsWithItsLeaderAlone() {
    var moved = Moved.between(of(1, 1, 5, 5, 8, 8), of(2, 1, 5, 7, 9, 9), of(0, 0, 0), of(3, 1, 0));
    double[] x = new InstinctiveMove(BOX).withLeaders(moved, new int[] {-1, 0, -1}, 0.5);
    assertNear(x, 2.5, 1, 5.375, 7.25, 9, 9);
  }

  @Test
  void theSchoolContractsToItsBarycentreOrSpreadsFromIt() {
    // B = ((1, 1) * 1 + (5, 6.333) * 3) / 4 = (4, 5), so the unit vectors are +-(0.6, 0.8).
    double[] x = of(1, 1, 5, 19 / 3.0);
    var volitive = new VolitiveMove(BOX);
    assertNear(
        volitive.withSchool(x, of(1, 3), of(0, 0), 0.1, of(1, -0.5, 1, 1)),
        1.6,
        1.4,
        4.4,
        19 / 3.0 - 0.8);
    assertNear(
        volitive.withSchool(x, of(1, 3), of(0, 0), -0.1, of(1, 1, 0, 0)), 0.4, 0.2, 5, 19 / 3.0);
    assertThat(VolitiveMove.signed(0.1, of(1, 2), of(2, 2))).isEqualTo(0.1);
    assertThat(VolitiveMove.signed(0.1, of(1, 2), of(2, 1))).isEqualTo(-0.1);
  }

  @Test
  void aFollowerSwimsTowardItsLeaderAndAHeadStays() {
    double[] x =
        new VolitiveMove(BOX).withLeaders(of(1, 1, 4, 5), new int[] {1, -1}, 0.1, of(1, 0.5, 1, 1));
    assertNear(x, 1.6, 1.4, 4, 5);
  }

  @Test
  void aFishLeavesALighterLeaderAndFollowsAHeavierFish() {
    assertThat(Links.form(new int[] {1, -1, -1}, of(5, 3, 4), new int[] {2, 2, 0}))
        .containsExactly(-1, 2, 0);
  }

  @Test
  void aLedFishSwitchesOnlyWhenItsFollowersOutweighTheOther() {
    int[] before = {-1, 0, 1, 1, -1};
    int[] met = {1, 4, 3, 2, 1};
    assertThat(Links.form(before, of(9, 5, 4, 4, 7), met)).containsExactly(-1, 4, 1, 1, -1);
    assertThat(Links.form(before, of(9, 5, 3, 3, 7), met)).containsExactly(-1, 0, 1, 1, -1);
  }

  @Test
  void aFishMeetsEveryOtherFishButNeverItself() {
    var random = StepRandom.seeded(3);
    int[][] meetings = new int[3][3];
    for (int round = 0; round < 300; round++) {
      int[] met = Links.encounters(3, random);
      Arrays.setAll(met, a -> meetings[a][met[a]]++);
    }
    for (int a = 0; a < 3; a++) {
      assertThat(meetings[a][a]).isZero();
      assertThat(meetings[a][(a + 1) % 3]).isBetween(110, 190);
    }
  }

  @Test
  void theGradientIsPerRangeAndProbesBackwardAtTheUpperBound() {
    var context =
        new StepContext(
            PLANE,
            Resources.NONE,
            (batch, count) -> PLANE.evaluate(batch, 0, count),
            StepRandom.seeded(1),
            new Horizon(0, 0, 10, 100),
            0,
            0,
            Solution.none(PLANE.spec()));
    double[][] gradients =
        new GradientMove(BOX, 1, 1).gradients(context.evaluate(of(2, 10)), new int[] {0}, context);
    assertThat(gradients[0]).containsExactly(of(30, 40), within(1e-4));
    assertThat(context.evaluations()).isEqualTo(3);
  }

  @Test
  void theGradientMoveGoesDownInPhaseOneAndAcrossInPhaseTwo() {
    var move = new GradientMove(BOX, 1, 3);
    PrimitiveIterator.OfDouble draws =
        Arrays.stream(of(2, 0, -3, -4, 8, -6, 2, 0, -3, -4, 8, -6)).iterator();
    assertNear(move.direction(of(3, 4), Phase.FEASIBILITY, draws::nextDouble), -0.6, -0.8);
    assertNear(move.direction(of(3, 4), Phase.OBJECTIVE, draws::nextDouble), 0.8, -0.6);
  }

  @Test
  void stepsFallLinearlyOrGeometrically() {
    assertThat(new Steps.Decay(0.1, 0.02, false).at(0.25)).isCloseTo(0.08, within(1e-15));
    assertThat(new Steps.Decay(0.1, 1e-7, true).at(0.5)).isCloseTo(1e-4, within(1e-15));
  }
}

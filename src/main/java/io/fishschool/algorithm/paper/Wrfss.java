package io.fishschool.algorithm.paper;

import io.fishschool.algorithm.kernel.EpsilonSchedule;
import io.fishschool.algorithm.kernel.Memory;
import io.fishschool.algorithm.kernel.Settings;
import io.fishschool.algorithm.kernel.StepContext;
import io.fishschool.algorithm.kernel.Strategy;
import io.fishschool.event.Controls;
import io.fishschool.event.Phase;
import io.fishschool.problem.Batch;
import io.fishschool.problem.ProblemSpec;

/**
 * The two-phase step of wrFSS and its variants. The paper evaluates the school as an iteration
 * begins; here that closes the iteration before, so that a state's values are its positions' own.
 */
final class Wrfss implements Strategy<Wrfss.WrfssState> {
  record WrfssState(
      Batch fish,
      double[] weights,
      int[] leaders,
      Controls controls,
      Extremes violations,
      Extremes objectives,
      EpsilonSchedule epsilon)
      implements Memory {}

  private final int size;
  private final double sigma;
  private final double tau;
  private final boolean epsilonOrder;
  private final double tc;
  private final double cpMin;
  private final Goal secondGoal;
  private final Box box;
  private final Steps steps;
  private final IndividualMove individual;
  private final Feeding feeding;
  private final InstinctiveMove instinctive;
  private final VolitiveMove volitive;

  Wrfss(ProblemSpec problem, Settings settings) {
    this.size = settings.schoolSize("fish", problem);
    this.box = new Box(problem, size);
    this.sigma = settings.number("sigma");
    this.tau = settings.number("tau");
    this.epsilonOrder = settings.on("epsilon");
    this.tc = settings.number("tc");
    this.cpMin = settings.number("cp-min");
    this.secondGoal = settings.on("penalty") ? Goal.PENALISED : Goal.OBJECTIVE;
    this.steps = Steps.of(settings);
    this.individual = new IndividualMove(box, settings);
    this.feeding = new Feeding(settings.number("wscale"));
    this.instinctive = new InstinctiveMove(box);
    this.volitive = new VolitiveMove(box);
  }

  @Override
  public Class<WrfssState> memoryType() {
    return WrfssState.class;
  }

  @Override
  public int leastEvaluations() {
    return 2 * size;
  }

  @Override
  public WrfssState start(StepContext context) {
    Batch fish = box.populate(size, context);
    var epsilon = EpsilonSchedule.from(epsilonOrder ? firstEpsilon(fish) : 0, cpMin);
    return new WrfssState(
        fish,
        feeding.initialWeights(size),
        Links.none(size),
        controls(fish, epsilon, 0),
        Extremes.none(),
        Extremes.none(),
        epsilon);
  }

  @Override
  public WrfssState next(WrfssState school, StepContext context) {
    double progress = context.progress();
    Batch fish = box.exponents.of(school.fish());
    Controls controls = controls(fish, school.epsilon(), progress);
    boolean first = controls.phase() == Phase.FEASIBILITY;
    Extremes violations = school.violations().including(fish.violation());
    Extremes objectives = school.objectives().including(secondGoal.of(fish));

    Moved moved = individual.apply(fish, first ? Goal.VIOLATION : secondGoal, controls, context);
    Extremes seen = (first ? violations : objectives).including(moved.value());
    double[] weights = feeding.byValue(moved.value(), seen);
    int[] leaders = Links.form(school.leaders(), weights, Links.encounters(size, context.random()));
    double[] x = instinctive.withLeaders(moved, leaders, progress);
    double step = VolitiveMove.signed(controls.volitiveStep(), school.weights(), weights);
    x = volitive.withLeaders(x, leaders, step, context.random().fillSigned(moved.dx()));

    return new WrfssState(
        context.evaluate(box.exponents.undo(x)),
        weights,
        leaders,
        controls,
        first ? seen : violations,
        first ? objectives : seen,
        school.epsilon());
  }

  private Controls controls(Batch fish, EpsilonSchedule epsilon, double progress) {
    Phase phase = Phase.of(fish.feasibleShare(), sigma);
    return steps.controls(
        phase, epsilon.at(progress / tc), progress, phase == Phase.OBJECTIVE ? 1 + tau : 1);
  }

  /** Halfway between the mean and the least violation of the valid fish (20). */
  static double firstEpsilon(Batch fish) {
    double mean = 0;
    double least = Double.POSITIVE_INFINITY;
    int valid = 0;
    for (int i = 0; i < fish.size(); i++) {
      if (fish.valid(i)) {
        mean += (fish.violation()[i] - mean) / ++valid;
        least = Math.min(least, fish.violation()[i]);
      }
    }
    return valid == 0 ? 0 : mean / 2 + least / 2;
  }
}

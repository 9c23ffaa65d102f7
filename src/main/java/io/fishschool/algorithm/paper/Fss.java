package io.fishschool.algorithm.paper;

import io.fishschool.algorithm.kernel.Memory;
import io.fishschool.algorithm.kernel.Settings;
import io.fishschool.algorithm.kernel.StepContext;
import io.fishschool.algorithm.kernel.Strategy;
import io.fishschool.event.Controls;
import io.fishschool.event.Phase;
import io.fishschool.problem.Batch;
import io.fishschool.problem.ProblemSpec;

/** The unconstrained step: FSS, or with leader links wFSS. */
final class Fss implements Strategy<Fss.FssState> {
  record FssState(Batch fish, double[] weights, int[] leaders, Controls controls)
      implements Memory {}

  private final int size;
  private final boolean niching;
  private final Box box;
  private final Steps steps;
  private final IndividualMove individual;
  private final Feeding feeding;
  private final InstinctiveMove instinctive;
  private final VolitiveMove volitive;

  Fss(ProblemSpec problem, Settings settings, boolean niching) {
    this.size = settings.schoolSize("fish", problem);
    this.box = new Box(problem, size);
    this.niching = niching;
    this.steps = Steps.of(settings);
    this.individual = new IndividualMove(box, settings);
    this.feeding = new Feeding(settings.number("wscale"));
    this.instinctive = new InstinctiveMove(box);
    this.volitive = new VolitiveMove(box);
  }

  @Override
  public Class<FssState> memoryType() {
    return FssState.class;
  }

  @Override
  public int leastEvaluations() {
    return 2 * size;
  }

  @Override
  public FssState start(StepContext context) {
    return new FssState(
        box.populate(size, context),
        feeding.initialWeights(size),
        Links.none(size),
        steps.controls(Phase.OBJECTIVE, 0, 0, 1));
  }

  @Override
  public FssState next(FssState school, StepContext context) {
    double progress = context.progress();
    Controls controls = steps.controls(Phase.OBJECTIVE, 0, progress, 1);
    Moved moved =
        individual.apply(box.exponents.of(school.fish()), Goal.OBJECTIVE, controls, context);
    double[] weights = feeding.byGain(school.weights(), moved);
    double step = VolitiveMove.signed(controls.volitiveStep(), school.weights(), weights);
    int[] leaders = school.leaders();
    double[] x;
    if (niching) {
      leaders = Links.form(leaders, weights, Links.encounters(size, context.random()));
      x = instinctive.withLeaders(moved, leaders, progress);
      x = volitive.withLeaders(x, leaders, step, context.random().fillSigned(moved.dx()));
    } else {
      x = instinctive.withSchool(moved);
      x =
          volitive.withSchool(
              x, weights, moved.value(), step, context.random().fillSigned(moved.dx()));
    }
    return new FssState(context.evaluate(box.exponents.undo(x)), weights, leaders, controls);
  }
}

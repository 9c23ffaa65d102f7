package io.fishschool.algorithm.hybrid;

import io.fishschool.algorithm.kernel.Domain;
import io.fishschool.algorithm.kernel.EpsilonSchedule;
import io.fishschool.algorithm.kernel.StepContext;
import io.fishschool.algorithm.local.Findings;
import io.fishschool.algorithm.sampling.Sampling;
import io.fishschool.algorithm.school.Generation;
import io.fishschool.algorithm.school.SchoolState;
import io.fishschool.problem.Batch;
import io.fishschool.problem.ProblemSpec;
import io.fishschool.problem.Space;
import java.util.List;

/** Samples the school that an epoch begins with. */
final class EpochStart {
  private final Space space;
  private final Domain domain;
  private final Generation generation;
  private final int fixedSize;
  private final int batchSize;
  private final boolean epsilonOrder;

  /** With the size of the school and of its batches, each 0 unless the user has set it. */
  EpochStart(
      ProblemSpec problem,
      Domain domain,
      Generation generation,
      int fixedSize,
      int batchSize,
      boolean epsilonOrder) {
    this.space = problem.space();
    this.domain = domain;
    this.generation = generation;
    this.fixedSize = fixedSize;
    this.batchSize = batchSize;
    this.epsilonOrder = epsilonOrder;
  }

  /** Where ranges say nothing, every other school takes its range from the best point. */
  boolean startsAroundBest(int epoch) {
    return domain.anyWide() && epoch % 2 == 1;
  }

  /** The state at the start of the epoch with this number. */
  HybridState begin(
      int number, LocalSearchSchedule schedule, Findings findings, StepContext context) {
    Budget budget = Budget.of(context.horizon(), domain.dimension(), batchSize);
    double now = context.progress();
    double end = budget.epochEnd(number, now);
    boolean first = context.evaluations() == 0;
    Batch fish =
        context.populate(
            fixedSize > 0 ? fixedSize : budget.fish(number, end - now),
            count -> sample(count, number, findings, context));
    if (first && domain.exact()) {
      context.judgeBy(context.best().problem().bands().forSamples(fish));
      context.reconsider(fish);
    }
    var epoch = new Epoch(number, now, end, fish.size(), EpsilonSchedule.from(0, 0), 0);
    return withSchool(fish, epoch, schedule, findings, context);
  }

  private double[] sample(int count, int epoch, Findings findings, StepContext context) {
    var sampling = new Sampling(domain, context.random());
    if (startsAroundBest(epoch) && context.best().valid()) {
      Batch best = Batch.of(context.best());
      return sampling.around(count, best.x(), findings.sizes(best, domain));
    }
    List<double[]> designs = context.knownDesigns();
    return designs.isEmpty() || epoch % 4 != 0
        ? sampling.anywhere(count)
        : sampling.byDecades(count, space.encode(designs.get(0)));
  }

  /** Makes these fish the epoch's school. */
  private HybridState withSchool(
      Batch fish,
      Epoch epoch,
      LocalSearchSchedule schedule,
      Findings findings,
      StepContext context) {
    Epoch scheduled = epsilonOrder ? epoch.scheduledFor(fish) : epoch;
    boolean logarithmic = domain.anyWide() && !startsAroundBest(epoch.number());
    SchoolState school =
        generation.first(fish, scheduled.schedule().initial(), logarithmic, context.random());
    return new HybridState(
        epoch.relaxed() ? school.coordinatewise() : school,
        scheduled,
        schedule,
        null,
        findings,
        null,
        null,
        null);
  }

  /** The state with new fish in place of a school that has no valid one, and so none to follow. */
  HybridState resampled(HybridState state, StepContext context) {
    var sampling = new Sampling(domain, context.random());
    double[][] anchors =
        context.best().valid()
            ? new double[][] {space.encode(context.best().x())}
            : sampling.anchors();
    Batch fish = context.evaluate(sampling.toward(anchors, state.fish().size()));
    return withSchool(fish, state.epoch(), state.schedule(), state.findings(), context);
  }
}

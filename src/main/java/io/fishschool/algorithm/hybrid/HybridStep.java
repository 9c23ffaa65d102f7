package io.fishschool.algorithm.hybrid;

import io.fishschool.algorithm.kernel.Domain;
import io.fishschool.algorithm.kernel.EpsilonSchedule;
import io.fishschool.algorithm.kernel.Settings;
import io.fishschool.algorithm.kernel.StepContext;
import io.fishschool.algorithm.kernel.Strategy;
import io.fishschool.algorithm.local.LocalSearch;
import io.fishschool.algorithm.local.LocalSearchState;
import io.fishschool.algorithm.school.Generation;
import io.fishschool.algorithm.school.SchoolState;
import io.fishschool.algorithm.sqp.SqpState;
import io.fishschool.problem.BadInputException;
import io.fishschool.problem.Batch;
import io.fishschool.problem.ProblemSpec;
import io.fishschool.problem.Space;

/** Chooses what a step is: a generation of the school, a step of a local search, or a restart. */
final class HybridStep implements Strategy<HybridState> {
  private final Space space;
  private final Domain domain;
  private final int fixedSize;
  private final int fixedBatchSize;
  private final boolean epsilonOrder;
  private final boolean searching;
  private final Generation generation;
  private final StartingPoints starts;
  private final LocalSearch localSearch;

  HybridStep(ProblemSpec problem, Settings settings) {
    this.space = problem.space();
    this.domain = Domain.of(problem);
    this.fixedSize = settings.schoolSize("fish", problem);
    if (fixedSize == 1) {
      throw new BadInputException(
          "parameter \"fish\" is 1, but a school needs 2. Give 0 to size it by the budget.");
    }
    this.fixedBatchSize = settings.schoolSize("batch", problem);
    this.epsilonOrder = settings.on("epsilon");
    this.searching = settings.on("local-search");
    this.generation = new Generation(domain, settings.on("links"));
    this.starts = new StartingPoints(domain, space);
    this.localSearch = new LocalSearch(domain, settings.on("repair"));
  }

  @Override
  public Class<HybridState> memoryType() {
    return HybridState.class;
  }

  @Override
  public int leastEvaluations() {
    return 1;
  }

  @Override
  public HybridState start(StepContext context) {
    return populate(0, LocalSearchSchedule.initial(), context);
  }

  @Override
  public HybridState next(HybridState state, StepContext context) {
    LocalSearchState search = state.search();
    if (search != null) {
      return search(state, search, filler(state, context), context);
    }
    double now = context.progress();
    SchoolState school = state.school();
    Epoch epoch = state.epoch();
    if (school.converged(context.best()) && epoch.replaceable(now)) {
      epoch = epoch.cutShort(now);
    }
    LocalSearchSchedule schedule = state.schedule();
    if (searching && epoch.polishesDue(now) > epoch.polishes()) {
      var polishing = new HybridState(school, epoch.polished(now), schedule, null);
      return begin(
          polishing, starts.polish(school, context.random()), filler(state, context), context);
    }
    if (now >= epoch.end()) {
      context.announceRestart();
      return populate(epoch.number() + 1, schedule, context);
    }
    if (school.allInvalid()) {
      return beginEpoch(resample(school.fish().size(), context), epoch, schedule, context);
    }
    if (searching && now >= schedule.due() && context.best().valid()) {
      BatchFiller filler = filler(state, context);
      SqpState descent = starts.explore(schedule.explorations(), filler);
      return begin(
          new HybridState(school, epoch, schedule.exploring(), null), descent, filler, context);
    }
    return evolve(state, context);
  }

  private HybridState populate(int number, LocalSearchSchedule schedule, StepContext context) {
    Budget budget = budget(context);
    double now = context.progress();
    double end = budget.epochEnd(number, now);
    Batch fish = context.populate(fixedSize > 0 ? fixedSize : budget.fish(number, end - now));
    var epoch = new Epoch(number, now, end, fish.size(), EpsilonSchedule.from(0, 0), 0);
    return beginEpoch(fish, epoch, schedule, context);
  }

  /** Makes these fish the epoch's school. */
  private HybridState beginEpoch(
      Batch fish, Epoch epoch, LocalSearchSchedule schedule, StepContext context) {
    Epoch scheduled = epsilonOrder ? epoch.scheduledFor(fish) : epoch;
    double epsilon = scheduled.schedule().initial();
    SchoolState school = generation.first(fish, epsilon, context.random());
    return new HybridState(school, scheduled, schedule, null);
  }

  /** Fish in place of a school that has no valid one, and so nothing to follow. */
  private Batch resample(int size, StepContext context) {
    double[][] anchors =
        context.best().valid()
            ? new double[][] {space.encode(context.best().x())}
            : Sampling.anchors(domain);
    return context.evaluate(Sampling.toward(anchors, size, domain, context.random()));
  }

  private HybridState evolve(HybridState state, StepContext context) {
    double now = context.progress();
    Epoch epoch = state.epoch();
    SchoolState school = state.school();
    if (fixedSize == 0) {
      school = school.shrunkTo(budget(context).filled(epoch.sizeAt(now)));
    }
    return new HybridState(
        generation.next(school, epoch.epsilon(now), context), epoch, state.schedule(), null);
  }

  private HybridState begin(
      HybridState state, SqpState descent, BatchFiller filler, StepContext context) {
    var search = LocalSearchState.of(descent, budget(context).allowance());
    if (localSearch.finished(search)) {
      return evolve(state.with(filler.school(), state.schedule(), null), context);
    }
    context.announceLocalSearchStart();
    return search(state, search, filler, context);
  }

  private HybridState search(
      HybridState state, LocalSearchState before, BatchFiller filler, StepContext context) {
    Budget budget = budget(context);
    LocalSearchState search = localSearch.advance(before, filler);
    if (!localSearch.finished(search) && context.evaluationsLeft() > 0) {
      return state.with(filler.school(), state.schedule(), search);
    }
    context.announceLocalSearchEnd();
    double now = context.progress();
    double pause = budget.pause(now, search.improvedBest(), domain.discrete().length > 0);
    HybridState back =
        state.with(filler.school(), state.schedule().after(search, now, pause), null);
    return filler.evaluations() == 0 ? evolve(back, context) : back;
  }

  private BatchFiller filler(HybridState state, StepContext context) {
    SchoolState school = state.school();
    Budget budget = budget(context);
    double epsilon =
        budget.batchSize() > 1 ? state.epoch().epsilon(context.progress()) : school.epsilon();
    return new BatchFiller(context, generation, school, epsilon, budget);
  }

  private Budget budget(StepContext context) {
    return Budget.of(context.horizon(), domain.dimension(), fixedBatchSize);
  }
}

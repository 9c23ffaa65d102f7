package io.fishschool.algorithm.hybrid;

import io.fishschool.algorithm.hybrid.LocalSearchSchedule.Purpose;
import io.fishschool.algorithm.kernel.Domain;
import io.fishschool.algorithm.kernel.EpsilonSchedule;
import io.fishschool.algorithm.kernel.Settings;
import io.fishschool.algorithm.kernel.StepContext;
import io.fishschool.algorithm.kernel.Strategy;
import io.fishschool.algorithm.local.Findings;
import io.fishschool.algorithm.local.LocalSearch;
import io.fishschool.algorithm.local.LocalSearchState;
import io.fishschool.algorithm.sampling.Sampling;
import io.fishschool.algorithm.school.Generation;
import io.fishschool.algorithm.school.SchoolState;
import io.fishschool.algorithm.sqp.SqpState;
import io.fishschool.algorithm.trustregion.TrustRegionSearch;
import io.fishschool.algorithm.trustregion.TrustRegionState;
import io.fishschool.problem.BadInputException;
import io.fishschool.problem.Batch;
import io.fishschool.problem.ProblemSpec;
import io.fishschool.problem.Solution;
import io.fishschool.problem.Space;
import io.fishschool.problem.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses what a step is: a generation of the school, a step of a local search, or a restart. */
final class HybridStep implements Strategy<HybridState> {
  /** From this share of the horizon on, a best point that no search has finished gets one. */
  private static final double LATE = 0.9;

  private final Space space;
  private final Domain domain;
  private final int fixedSize;
  private final int fixedBatchSize;
  private final boolean epsilonOrder;
  private final boolean searching;
  private final Generation generation;
  private final StartingPoints starts;
  private final LocalSearch localSearch;
  private final ModelPhase modelPhase;
  private final EvolutionPhase evolution;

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
    this.modelPhase =
        new ModelPhase(domain, generation, searching && fixedSize == 0 && fixedBatchSize == 0);
    this.evolution = new EvolutionPhase(domain, searching && fixedBatchSize == 0);
    int free = TrustRegionSearch.modelledVariables(domain);
    if (problem.noisy() && (free == 0 || free > ModelPhase.MOST_VARIABLES)) {
      throw new BadInputException(
          "a noisy problem may have from 1 to "
              + ModelPhase.MOST_VARIABLES
              + " variables, where a fixed one does not count and each further named choice does, and"
              + " "
              + Text.quote(problem.name())
              + " has "
              + free
              + ".");
    }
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
    return modelPhase.suits(context)
        ? modelPhase.start(context)
        : populate(0, LocalSearchSchedule.initial(), Findings.NONE, context);
  }

  @Override
  public HybridState restart(HybridState state, StepContext context) {
    if (state.models() != null) {
      return next(state, context);
    }
    context.rankBy(state.findings().penalty());
    var schedule = new LocalSearchSchedule(state.schedule().explorations(), 0, 0, 0, null, 0);
    return populate(0, schedule, state.findings(), context).with(state.minima());
  }

  @Override
  public HybridState replanned(HybridState state, double factor) {
    LocalSearchState search = state.search();
    return new HybridState(
        state.school(),
        state.epoch().replanned(factor),
        state.schedule().replanned(factor),
        search == null ? null : search.replanned(factor),
        state.findings(),
        state.models(),
        state.evolution(),
        state.minima());
  }

  @Override
  public boolean provisional(HybridState state, Solution best) {
    return best.problem().noisy()
        ? !isRepeated(state, best)
        : searching && inexact(state.findings(), best);
  }

  private static boolean isRepeated(HybridState state, Solution best) {
    TrustRegionState models = state.models();
    return models != null && models.isRepeated(best);
  }

  /** Whether the best point owes some of its objective to the equalities' bands. */
  private boolean inexact(Findings findings, Solution best) {
    return domain.exact()
        && best.feasible()
        && !findings.penalty().exact(best)
        && !findings.covers(best);
  }

  @Override
  public boolean diverged(HybridState state) {
    return state.findings().diverged();
  }

  @Override
  public HybridState next(HybridState state, StepContext context) {
    context.rankBy(state.findings().penalty());
    LocalSearchState search = state.search();
    if (search != null) {
      return search(state, search, searchStep(state, context), context);
    }
    if (state.models() != null) {
      return withModels(state, context);
    }
    double now = context.progress();
    HybridState evolved = evolution.step(state, context);
    if (evolved != null) {
      return evolved;
    }
    if (searching && refinementDue(state, now, context.best())) {
      return refine(state, context);
    }
    SchoolState school = state.school();
    Epoch epoch = state.epoch();
    if (epoch.relaxed() && school.epsilon() > 0 && school.costsAgree()) {
      epoch = epoch.constrained();
      return evolve(state.with(school, epoch), context);
    }
    if (school.converged(context.best()) && epoch.replaceable(now)) {
      epoch = epoch.cutShort(now);
    }
    if (searching && epoch.polishesDue(now) > epoch.polishes()) {
      // A school counts as one start, however often its top fish is polished.
      Purpose purpose =
          epoch.polishes() == 0 && !startsAroundBest(epoch.number())
              ? Purpose.SEPARATE_START
              : null;
      return begin(
          state.with(school, epoch.polished(now)),
          starts.polish(school.top()),
          purpose,
          searchStep(state, context),
          context);
    }
    if (now >= epoch.end()) {
      context.announceRestart();
      return populate(epoch.number() + 1, state.schedule(), state.findings(), context)
          .with(state.minima());
    }
    if (school.allInvalid()) {
      return beginEpoch(
          resample(school.fish().size(), context),
          epoch,
          state.schedule(),
          state.findings(),
          context);
    }
    if (searching && now >= state.schedule().due() && context.best().valid()) {
      return explore(state.with(school, epoch), context);
    }
    return evolve(state, context);
  }

  private HybridState withModels(HybridState state, StepContext context) {
    if (modelPhase.suits(context)) {
      return modelPhase.refinementDue(state, context)
          ? refine(state, context)
          : evolve(state, context);
    }
    // The budget has been raised so far that a school can take over.
    context.announceRestart();
    return populate(0, LocalSearchSchedule.initial(), state.findings().interrupting(), context);
  }

  private HybridState refine(HybridState state, StepContext context) {
    HybridState refining = state.with(state.schedule().beginning(Purpose.REFINEMENT));
    SqpState descent = starts.polish(Batch.of(context.best()));
    return begin(state, descent, Purpose.REFINEMENT, searchStep(refining, context), context);
  }

  private boolean refinementDue(HybridState state, double now, Solution best) {
    Findings findings = state.findings();
    return best.valid()
        && now >= state.schedule().refinementDue()
        && (findings.interrupted()
            || (now >= LATE && !findings.covers(best))
            || (state.schedule().explorations() > 0 && inexact(findings, best)));
  }

  /** Where ranges say nothing, every other school takes its range from the best point. */
  private boolean startsAroundBest(int epoch) {
    return domain.anyWide() && epoch % 2 == 1;
  }

  private HybridState populate(
      int number, LocalSearchSchedule schedule, Findings findings, StepContext context) {
    Budget budget = budget(context);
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
    return beginEpoch(fish, epoch, schedule, findings, context);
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
  private HybridState beginEpoch(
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

  /** Fish in place of a school that has no valid one, and so nothing to follow. */
  private Batch resample(int size, StepContext context) {
    var sampling = new Sampling(domain, context.random());
    double[][] anchors =
        context.best().valid()
            ? new double[][] {space.encode(context.best().x())}
            : sampling.anchors();
    return context.evaluate(sampling.toward(anchors, size));
  }

  private HybridState evolve(HybridState state, StepContext context) {
    TrustRegionState models = state.models();
    if (models != null) {
      return modelPhase.next(state, models, context);
    }
    double now = context.progress();
    Epoch epoch = state.epoch();
    SchoolState school = state.school();
    if (fixedSize == 0) {
      school = school.shrunkTo(budget(context).filled(epoch.sizeAt(now)));
    }
    return state.with(generation.next(school, epoch.epsilon(now), context), epoch);
  }

  private HybridState explore(HybridState state, StepContext context) {
    SearchStep step = searchStep(state, context);
    var start =
        starts.explore(
            state.schedule().explorations(), context.knownDesigns(), state.minima(), step);
    return begin(
        state.with(state.schedule().exploring()),
        start.descent(),
        start.separate() ? Purpose.SEPARATE_START : null,
        step,
        context);
  }

  private HybridState begin(
      HybridState state,
      SqpState descent,
      @Nullable Purpose purpose,
      SearchStep step,
      StepContext context) {
    var search = LocalSearchState.of(descent, budget(context).allowance());
    if (localSearch.finished(search)) {
      step.end(search, true, false, domain);
      return evolve(state.after(step, null), context);
    }
    context.announceLocalSearchStart();
    return search(state.with(state.schedule().beginning(purpose)), search, step, context);
  }

  private HybridState search(
      HybridState state, LocalSearchState before, SearchStep step, StepContext context) {
    LocalSearchState search = localSearch.advance(before, step);
    if (!localSearch.finished(search) && context.evaluationsLeft() > 0) {
      return state.after(step, search);
    }
    context.announceLocalSearchEnd();
    boolean complete = localSearch.exhausted(search) && context.evaluationsLeft() > 0;
    step.end(search, complete, state.schedule().purpose() == Purpose.SEPARATE_START, domain);
    double now = context.progress();
    LocalMinima minima =
        domain.hasEquality() ? state.minima().with(search.result(step.penalty())) : state.minima();
    double pause =
        budget(context)
            .pause(
                now,
                search.improvedBest(),
                minima.many(),
                step.findings().evidence(context.best()).agreeingStarts(),
                domain);
    HybridState back =
        state.after(step, null).with(minima).with(state.schedule().after(search, now, pause));
    return step.evaluations() == 0 ? evolve(back, context) : back;
  }

  private SearchStep searchStep(HybridState state, StepContext context) {
    SchoolState school = state.school();
    Budget budget = budget(context);
    double epsilon =
        budget.batchSize() > 1 ? state.epoch().epsilon(context.progress()) : school.epsilon();
    return new SearchStep(
        context,
        generation,
        school,
        epsilon,
        budget,
        state.findings(),
        state.schedule().purpose() == Purpose.REFINEMENT);
  }

  private Budget budget(StepContext context) {
    return Budget.of(context.horizon(), domain.dimension(), fixedBatchSize);
  }
}

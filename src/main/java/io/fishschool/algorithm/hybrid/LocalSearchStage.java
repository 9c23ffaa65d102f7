package io.fishschool.algorithm.hybrid;

import io.fishschool.algorithm.fit.VariableProjection;
import io.fishschool.algorithm.kernel.Domain;
import io.fishschool.algorithm.kernel.StageNames;
import io.fishschool.algorithm.kernel.StepContext;
import io.fishschool.algorithm.local.Findings;
import io.fishschool.algorithm.local.LocalSearch;
import io.fishschool.algorithm.local.LocalSearchState;
import io.fishschool.algorithm.sqp.SqpState;
import io.fishschool.problem.Solution;
import io.fishschool.problem.internal.Batch;
import org.jspecify.annotations.Nullable;

/** A local search, while the main stage waits. */
record LocalSearchStage(LocalSearchState search, Purpose purpose, Stage.Main main)
    implements Stage {
  /** Why a local search runs. */
  enum Purpose {
    /** To explore from a start that owes nothing to the best point. */
    SEPARATE_START,
    /** To explore from a start that does. */
    NEARBY_START,
    /** To finish the best point. */
    REFINEMENT
  }

  /**
   * From this share of the horizon on, a best point that no search has finished gets one. Tuned: by
   * judgement.
   */
  private static final double LATE = 0.9;

  /** The share of a fit's explorations that use its residuals. Tuned: by trial on NIST. */
  private static final double FITTED_SHARE = 0.85;

  /** The share of those that begin anywhere. Tuned: by trial on NIST. */
  private static final double SEPARATE_SHARE = 0.6;

  static @Nullable Stage refineIfDue(SchoolStage main, StageContext step) {
    Solution best = step.run.best();
    double now = step.run.progress();
    boolean due =
        step.setup.searching()
            && best.valid()
            && now >= step.schedule.refinementDue()
            && (step.findings.interrupted()
                || step.findings.displaced(best)
                || (now >= LATE && !step.findings.covers(best))
                || (step.schedule.explorations() > 0 && inexact(best, step.findings, step.domain)));
    return due ? refine(main, step) : null;
  }

  /** Whether the best point owes some of its objective to the equalities' bands. */
  static boolean inexact(Solution best, Findings findings, Domain domain) {
    return domain.exact()
        && best.feasible()
        && !findings.penalty().exact(best)
        && !findings.covers(best);
  }

  /** Begins at the best point. */
  static Stage refine(Stage.Main main, StageContext step) {
    SqpState descent = step.setup.starts().polish(Batch.of(step.run.best()));
    return begin(descent, Purpose.REFINEMENT, new SearchStep(step, main, true), step);
  }

  /** Begins at the top fish, a few times in each epoch. */
  static @Nullable Stage polishIfDue(SchoolStage main, StageContext step) {
    double now = step.run.progress();
    Epoch epoch = main.epochNow(step);
    if (!step.setup.searching() || epoch.polishesDue(now) <= epoch.polishes()) {
      return null;
    }
    // A school counts as one start, however often its top fish is polished.
    boolean separate = epoch.polishes() == 0 && !EpochStart.aroundBest(epoch.number(), step.domain);
    return begin(
        step.setup.starts().polish(main.school().top()),
        separate ? Purpose.SEPARATE_START : Purpose.NEARBY_START,
        new SearchStep(step, new SchoolStage(main.school(), epoch.polished(now)), false),
        step);
  }

  /**
   * Of a fit, most explorations are a descent by its residuals, which takes one step. The first
   * begins at the user's design or the best point, and SQP finishes each.
   */
  static @Nullable Stage fitIfDue(SchoolStage main, StageContext step) {
    StepContext run = step.run;
    boolean first = step.findings.starts() == 0;
    if (!step.setup.searching()
        || run.progress() < step.schedule.due()
        || !run.best().valid()
        || step.setup.batch() > 0
        || !VariableProjection.suits(run.best().problem(), step.domain)
        || (!first && run.random().uniform() >= FITTED_SHARE)) {
      return null;
    }
    run.announceStage(StageNames.LEAST_SQUARES);
    var projection = new VariableProjection(step.domain, run, !first);
    double[] start = run.knownDesigns().isEmpty() ? run.best().x() : run.knownDesigns().get(0);
    boolean separate = first || run.random().uniform() < SEPARATE_SHARE;
    Batch end =
        run.evaluate(
            first
                ? projection.from(run.best().problem().space().encode(start))
                : separate ? projection.fromAnywhere() : projection.fromNearBest());
    return finish(end, separate, main, step);
  }

  /** The stage that finishes another method's result, from the next step on. */
  static Stage finish(Batch end, boolean separate, Stage.Main main, StageContext step) {
    var search = LocalSearchState.of(step.setup.starts().polish(end), step.budget.allowance());
    if (step.setup.localSearch().finished(search)) {
      return main;
    }
    step.run.announceLocalSearchStart();
    step.run.announceLocalSearchGoesOn();
    return new LocalSearchStage(
        search, separate ? Purpose.SEPARATE_START : Purpose.NEARBY_START, main);
  }

  /** Begins at the next of the {@link StartingPoints}. */
  static @Nullable Stage exploreIfDue(SchoolStage main, StageContext step) {
    if (!step.setup.searching()
        || step.run.progress() < step.schedule.due()
        || !step.run.best().valid()) {
      return null;
    }
    var searchStep = new SearchStep(step, main, false);
    int number = step.schedule.explorations();
    var start =
        step.setup.starts().explore(number, step.run.knownDesigns(), step.minima, searchStep);
    step.schedule = step.schedule.exploring();
    Purpose purpose = start.separate() ? Purpose.SEPARATE_START : Purpose.NEARBY_START;
    return begin(start.descent(), purpose, searchStep, step);
  }

  private static Stage begin(
      SqpState descent, Purpose purpose, SearchStep searchStep, StageContext step) {
    var search = LocalSearchState.of(descent, step.budget.allowance());
    if (step.setup.localSearch().finished(search)) {
      searchStep.end(search, true, false);
      return searchStep.main().next(step);
    }
    step.run.announceLocalSearchStart();
    return advance(search, purpose, searchStep, step);
  }

  /** One iteration of SQP, or one batch of neighbours. */
  @Override
  public Stage next(StageContext step) {
    return advance(
        search, purpose, new SearchStep(step, main, purpose == Purpose.REFINEMENT), step);
  }

  private static Stage advance(
      LocalSearchState before, Purpose purpose, SearchStep searchStep, StageContext step) {
    LocalSearch method = step.setup.localSearch();
    LocalSearchState search = method.advance(before, searchStep);
    boolean affordable = step.run.evaluationsLeft() > 0;
    // SQP gains for ever in a fit's curved valley, where the residuals do better.
    boolean crawling =
        search.spent() > step.budget.allowance()
            && VariableProjection.suits(step.run.best().problem(), step.domain);
    if (affordable && !crawling && !method.finished(search)) {
      step.run.announceLocalSearchGoesOn();
      return new LocalSearchStage(search, purpose, searchStep.main());
    }
    searchStep.end(
        search, affordable && method.complete(search), purpose == Purpose.SEPARATE_START);
    if (step.domain.hasEquality()) {
      step.minima = step.minima.with(search.result(step.findings.penalty()));
    }
    double now = step.run.progress();
    // Starts grow rare once many agree, unless the run is waiting for more.
    int agreeing =
        step.run.endsWhenConfirmed() ? 0 : step.findings.evidence(step.run.best()).agreeingStarts();
    double pause =
        step.budget.pause(now, search.improvedBest(), step.minima.many(), agreeing, step.domain);
    step.schedule = step.schedule.after(search, purpose == Purpose.REFINEMENT, now, pause);
    // A step must evaluate something.
    return searchStep.evaluations() == 0 ? searchStep.main().next(step) : searchStep.main();
  }

  @Override
  public Stage replanned(double factor) {
    return new LocalSearchStage(search.replanned(factor), purpose, main.replanned(factor));
  }

  @Override
  public long numbers() {
    return search.descent().numbers() + main.numbers();
  }
}

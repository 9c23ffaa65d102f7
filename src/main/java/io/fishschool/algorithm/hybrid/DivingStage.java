package io.fishschool.algorithm.hybrid;

import io.fishschool.algorithm.diving.Diving;
import io.fishschool.algorithm.diving.DivingState;
import io.fishschool.algorithm.kernel.StageNames;
import io.fishschool.algorithm.kernel.StepContext;
import io.fishschool.algorithm.sampling.Hop;
import io.fishschool.problem.Solution;
import io.fishschool.problem.internal.Batch;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A search by dives, while the school waits. The first begins at the best point, and so does one in
 * three of the later ones. The others begin afresh.
 *
 * @param separate whether its start owed nothing to the best point
 * @param since the run's evaluations when it began
 */
record DivingStage(DivingState search, boolean separate, long since, Stage.Main main)
    implements Stage {

  /**
   * So many multiplications are charged as one evaluation. Tuned: by trial on MINLPLib and the hard
   * cases.
   */
  private static final double WORK_PER_EVALUATION = 10_000;

  /** The least pause after one, as a share of the horizon. Tuned: by judgement. */
  private static final double LEAST_PAUSE = 0.01;

  /** One ends once it has been charged this share of the horizon. Tuned: by judgement. */
  private static final double LONGEST = 0.5;

  /** One in so many begins at the best point. Tuned: by judgement. */
  private static final int FROM_BEST_ODDS = 3;

  /**
   * In a run that ends once it is confirmed, one ends as soon as it reaches the best point, but
   * only once so many have ended there: it may be a point that most pass on their way. Tuned: by
   * judgement.
   */
  private static final int WHOLE_SEARCHES = 3;

  /** The fish from which it learns the curved constraints. Tuned: by judgement. */
  private static final int SAMPLES = 4;

  static @Nullable Stage beginIfDue(SchoolStage main, StageContext step) {
    StepContext run = step.run;
    double due = step.schedule.divingDue();
    if (due == Schedule.NEVER
        || run.progress() < due
        || !step.setup.searching()
        || !run.best().valid()
        || (step.findings.interrupted() && confirming(step))
        || step.domain.space().permutations().length > 0) {
      return null;
    }
    boolean inARow = confirming(step);
    Batch fish = main.fish();
    int drawn = due == Schedule.AT_ONCE ? -1 : run.random().below(fish.size());
    boolean fresh =
        drawn >= 0 && fish.valid(drawn) && (inARow || run.random().below(FROM_BEST_ODDS) > 0);
    // The school stands still between such searches, and one misleading sample must not mislead
    // all.
    int[] samples =
        IntStream.range(0, Math.min(SAMPLES, fish.size()))
            .map(i -> fresh && inARow ? run.random().below(fish.size()) : i)
            .toArray();
    DivingState search =
        Diving.begin(
            fresh ? fish.select(drawn) : Batch.of(run.best()), fresh, fish.select(samples), run);
    if (search == null) {
      step.schedule = step.schedule.withDivingDue(Schedule.NEVER);
      return null;
    }
    return new DivingStage(search, fresh, run.evaluations(), main).next(step);
  }

  /**
   * A run that ends once it is confirmed begins with searches in a row, all afresh, for as long as
   * they may confirm it.
   */
  private static boolean confirming(StageContext step) {
    return step.run.endsWhenConfirmed()
        && step.findings.evidence(step.run.best()).maySoonBeEnoughForDives();
  }

  /** Some neighbourhoods. A local search finishes the last point, and a pause as long follows. */
  @Override
  public Stage next(StageContext step) {
    StepContext run = step.run;
    run.announceStage(StageNames.DIVING);
    long before = run.evaluations();
    boolean known = confirming(step) && separate && step.findings.finished(run.best());
    Solution none = Solution.none(run.best().problem());
    Solution goal = known ? run.best() : none;
    boolean searched = step.findings.agreeing() >= WHOLE_SEARCHES;
    DivingState after = Diving.next(search, searched ? goal : none, step.domain, run);
    if (run.evaluations() == before) {
      // A step must evaluate something.
      run.evaluate(new Hop(step.domain, run.random()).apply(after.point().x().clone()));
    }
    double charged =
        step.budget.share(
            Math.max(
                (double) (run.evaluations() - since), (double) after.work() / WORK_PER_EVALUATION));
    if ((searched || after.ended()) && after.reached(goal) && step.findings.finished(run.best())) {
      step.findings =
          step.findings.after(Batch.of(run.best()), false, true, run.best(), step.domain);
      step.schedule = step.schedule.withDivingDue(run.progress());
      return main;
    }
    if (!after.ended() && charged < LONGEST) {
      return new DivingStage(after, separate, since, main);
    }

    step.schedule =
        step.schedule.withDivingDue(
            run.progress() + (confirming(step) ? 0 : Math.max(LEAST_PAUSE, charged)));
    return LocalSearchStage.finish(after.point(), separate, main, step);
  }

  @Override
  public Stage replanned(double factor) {
    return new DivingStage(search, separate, since, main.replanned(factor));
  }

  @Override
  public long numbers() {
    return (1L + search.known().size()) * search.point().x().length
        + search.tried().size()
        + main.numbers();
  }
}

package io.fishschool.algorithm.hybrid;

import io.fishschool.algorithm.kernel.Domain;
import io.fishschool.algorithm.kernel.ResidualPenalty;
import io.fishschool.algorithm.kernel.StepContext;
import io.fishschool.algorithm.kernel.StepRandom;
import io.fishschool.algorithm.linalg.OperationCount;
import io.fishschool.algorithm.local.Findings;
import io.fishschool.algorithm.local.LocalSearchContext;
import io.fishschool.algorithm.local.LocalSearchState;
import io.fishschool.algorithm.school.Generation;
import io.fishschool.algorithm.school.Moves;
import io.fishschool.algorithm.school.SchoolState;
import io.fishschool.algorithm.sqp.LocalOptimum;
import io.fishschool.problem.Batch;
import io.fishschool.problem.EqualityBands;
import io.fishschool.problem.Solution;
import java.util.Arrays;

/**
 * Connects a local search to the run. It asks for few points at a time, which would leave parallel
 * evaluators idle, so moves of the school fill each batch up to a multiple of the batch size. It is
 * mutable, and lives no longer than the step.
 */
final class SearchStep implements LocalSearchContext {
  private final StepContext context;
  private final Generation generation;
  private final double epsilon;
  private final Budget budget;
  private final boolean refining;
  private final OperationCount operations = new OperationCount();
  private final long firstEvaluation;
  private SchoolState school;
  private Findings findings;

  SearchStep(
      StepContext context,
      Generation generation,
      SchoolState school,
      double epsilon,
      Budget budget,
      Findings findings,
      boolean refining) {
    this.refining = refining;
    this.findings = findings;
    this.context = context;
    this.generation = generation;
    this.school = school;
    this.epsilon = epsilon;
    this.budget = budget;
    this.firstEvaluation = context.evaluations();
  }

  @Override
  public Batch evaluate(double[] x) {
    int size = school.fish().size();
    int dimension = school.archive().length / size;
    int own = x.length / dimension;
    int extras = Math.min(size, Math.floorMod(-own, batchSize()));
    if (extras == 0) {
      return context.evaluate(x);
    }
    Moves moves = generation.propose(school, random());
    int first = random().below(size);
    double[] rows = Arrays.copyOf(x, (own + extras) * dimension);
    for (int i = 0; i < extras; i++) {
      int fish = (first + i) % size;
      System.arraycopy(moves.x(), fish * dimension, rows, (own + i) * dimension, dimension);
    }
    Batch all = context.evaluate(rows);
    Batch candidates = school.fish().copy();
    for (int i = 0; i < extras; i++) {
      candidates.set((first + i) % size, all, own + i);
    }
    school = generation.select(school, moves, candidates, epsilon, random());
    return all.slice(0, own);
  }

  /** The school, after the moves that filled the batches. */
  SchoolState school() {
    return school;
  }

  /** Takes note of a search's result. See {@link Findings#after}. */
  void end(LocalSearchState search, boolean complete, boolean separate, Domain domain) {
    findings = findings.after(search.result(penalty()), complete, separate, best(), domain);
  }

  /** The findings, with what the search has told in this step. */
  Findings findings() {
    return findings;
  }

  @Override
  public ResidualPenalty penalty() {
    return findings.penalty();
  }

  @Override
  public void rankBy(ResidualPenalty penalty) {
    findings = findings.ranking(penalty);
    context.rankBy(penalty);
  }

  @Override
  public boolean isKnownOptimum(Batch point) {
    return findings.covers(point.solution(best().problem(), 0));
  }

  @Override
  public void report(LocalOptimum optimum) {
    // Probes past the budget come back invalid, which looks like the end of a descent.
    if (context.evaluationsLeft() > 0) {
      findings = findings.reporting(optimum, best());
    }
  }

  @Override
  public void judgeBy(EqualityBands bands, Batch point) {
    context.judgeBy(bands);
    context.reconsider(point.copy());
    school = school.judgedBy(best().problem());
  }

  @Override
  public boolean refining() {
    return refining;
  }

  @Override
  public int batchSize() {
    return budget.batchSize();
  }

  @Override
  public double share(double stepEvaluations) {
    return budget.share(stepEvaluations);
  }

  /** The school's are included. */
  @Override
  public long evaluations() {
    return context.evaluations() - firstEvaluation;
  }

  @Override
  public OperationCount operations() {
    return operations;
  }

  @Override
  public StepRandom random() {
    return context.random();
  }

  @Override
  public Solution best() {
    return context.best();
  }
}

package io.fishschool.experiment;

import io.fishschool.experiment.engine.RunOutcome;
import io.fishschool.experiment.plan.Experiment;
import io.fishschool.experiment.stats.ProblemResults;
import io.fishschool.experiment.stats.Results;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The outcomes so far. It is thread-safe, and working out the results holds no worker up. */
final class OutcomeTable {
  private final Experiment experiment;
  private final AtomicReferenceArray<@Nullable RunOutcome> outcomes;
  private final AtomicIntegerArray finishedByProblem;
  private final Object ranking = new Object();
  private final List<ProblemResults> byProblem = new ArrayList<>();
  private final int[] rankedByProblem;
  private int finished;
  private int feasible;
  private int failed;
  private long evaluations;

  OutcomeTable(Experiment experiment) {
    int problems = experiment.problems().size();
    this.experiment = experiment;
    this.outcomes = new AtomicReferenceArray<>(experiment.runs());
    this.finishedByProblem = new AtomicIntegerArray(problems);
    this.rankedByProblem = new int[problems];
    IntStream.range(0, problems).mapToObj(this::problemResults).forEach(byProblem::add);
  }

  /** Adds an outcome, unless its run has one: an engine that retries may report a run twice. */
  synchronized boolean add(RunOutcome outcome) {
    if (!outcomes.compareAndSet(outcome.run(), null, outcome)) {
      return false;
    }
    finishedByProblem.incrementAndGet(
        experiment.cellOf(outcome.run()) / experiment.algorithms().size());
    finished++;
    feasible += outcome.feasible() ? 1 : 0;
    failed += outcome.failed() ? 1 : 0;
    evaluations += outcome.evaluations();
    return true;
  }

  synchronized Progress progress(Duration elapsed, @Nullable Duration timeLeft) {
    return new Progress(
        experiment.runs(), finished, feasible, failed, evaluations, elapsed, timeLeft);
  }

  /** Only the problems with a new outcome are ranked again. */
  Results results() {
    synchronized (ranking) {
      for (int problem = 0; problem < rankedByProblem.length; problem++) {
        int now = finishedByProblem.get(problem);
        if (now != rankedByProblem[problem]) {
          rankedByProblem[problem] = now;
          byProblem.set(problem, problemResults(problem));
        }
      }
      return new Results(experiment, List.copyOf(byProblem));
    }
  }

  private ProblemResults problemResults(int problem) {
    int algorithms = experiment.algorithms().size();
    return ProblemResults.of(
        experiment.problems().get(problem),
        experiment.algorithms(),
        IntStream.range(problem * algorithms, (problem + 1) * algorithms)
            .mapToObj(this::cell)
            .toList());
  }

  private List<RunOutcome> cell(int cell) {
    int seeds = experiment.runsPerCell();
    return IntStream.range(cell * seeds, (cell + 1) * seeds)
        .mapToObj(outcomes::get)
        .filter(Objects::nonNull)
        .toList();
  }
}

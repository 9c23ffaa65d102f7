package io.fishschool.experiment;

import io.fishschool.event.Limits;
import io.fishschool.experiment.engine.RunOutcome;
import io.fishschool.experiment.plan.Experiment;
import io.fishschool.experiment.plan.ProblemEntry;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Queue;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The runs that are still to do. They go in rounds over all cells, of 1, 1, 2, 4, 8... seeds, so
 * that the standings and the time left mean something early, and a worker seldom changes problems.
 * In each round the slow cells go first, so that no thread is left alone with one at the end. It is
 * thread-safe.
 */
final class TaskQueue implements Iterator<Integer> {
  /** What an iteration is taken to cost until one has been timed: two moves of 30 fish. */
  private static final double EVALUATIONS_PER_ITERATION = 60;

  /** What is known of the time that a cell's runs take. */
  private static final class Cost {
    final double size;
    int unfinished;
    int timed;
    double expectedSeconds;

    Cost(double size, int unfinished) {
      this.size = size;
      this.unfinished = unfinished;
    }
  }

  private final Experiment experiment;
  private final LongSupplier nanos;
  private final Cost[] costs;
  private final BitSet waiting = new BitSet();
  private final Queue<Integer> round = new ArrayDeque<>();
  private int seedsQueued;
  private double sizeTimed;
  private double secondsTimed;
  private long began;
  private long lastEnded;
  private double secondsSinceBeginning;

  TaskQueue(Experiment experiment, Collection<RunOutcome> finished, LongSupplier nanos) {
    this.experiment = experiment;
    this.nanos = nanos;
    this.costs = new Cost[experiment.cells()];
    for (int cell = 0; cell < costs.length; cell++) {
      costs[cell] = new Cost(size(experiment.problemOf(run(cell, 0))), experiment.runsPerCell());
    }
    waiting.set(0, experiment.runs());
    for (RunOutcome outcome : finished) {
      waiting.clear(outcome.run());
      time(outcome);
    }
  }

  private static double size(ProblemEntry problem) {
    Limits limits = problem.limits();
    double evaluations =
        limits.evaluations() == null ? Double.MAX_VALUE : limits.evaluations().doubleValue();
    if (limits.iterations() != null) {
      evaluations =
          Math.min(
              evaluations, EVALUATIONS_PER_ITERATION * (limits.iterations().doubleValue() + 1));
    }
    return evaluations * problem.spec().dimension();
  }

  private int run(int cell, int seed) {
    return cell * experiment.runsPerCell() + seed;
  }

  @Override
  public synchronized boolean hasNext() {
    return !waiting.isEmpty();
  }

  @Override
  public synchronized Integer next() {
    if (seedsQueued == 0) {
      began = nanos.getAsLong();
    }
    while (round.isEmpty() && hasNext()) {
      queueNextRound();
    }
    int run = round.remove();
    waiting.clear(run);
    return run;
  }

  private void queueNextRound() {
    int from = seedsQueued;
    seedsQueued = Math.min(experiment.runsPerCell(), Math.max(1, 2 * from));
    IntStream.range(0, costs.length)
        .boxed()
        .sorted(Comparator.comparingDouble(cell -> -expectedSeconds(costs[cell])))
        .flatMapToInt(cell -> IntStream.range(run(cell, from), run(cell, seedsQueued)))
        .filter(waiting::get)
        .forEachOrdered(round::add);
  }

  /** Until a run has been timed, only the order of the answers means anything. */
  private double expectedSeconds(Cost cost) {
    if (cost.timed > 0) {
      return cost.expectedSeconds;
    }
    return secondsTimed > 0 ? cost.size * secondsTimed / sizeTimed : cost.size;
  }

  synchronized void finished(RunOutcome outcome) {
    time(outcome);
    lastEnded = nanos.getAsLong();
    secondsSinceBeginning += outcome.seconds();
  }

  private void time(RunOutcome outcome) {
    Cost cost = costs[experiment.cellOf(outcome.run())];
    cost.unfinished--;
    cost.timed++;
    // A mean in which the nth run weighs n, because the first ones are slowed by the JIT compiler.
    cost.expectedSeconds += (outcome.seconds() - cost.expectedSeconds) * 2 / (cost.timed + 1);
    sizeTimed += cost.size;
    secondsTimed += outcome.seconds();
  }

  /** The work that is left, at the rate at which the engine has got through work so far. */
  synchronized @Nullable Duration timeLeft() {
    if (secondsSinceBeginning == 0) {
      return null;
    }
    double work = 0;
    for (Cost cost : costs) {
      work += cost.unfinished * expectedSeconds(cost);
    }
    double fromLastEnd = work * (double) (lastEnded - began) / secondsSinceBeginning;
    return Duration.ofNanos(Math.max(0, Math.round(fromLastEnd) - (nanos.getAsLong() - lastEnded)));
  }
}

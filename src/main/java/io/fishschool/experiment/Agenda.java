package io.fishschool.experiment;

import io.fishschool.event.Limits;
import io.fishschool.experiment.engine.Outcome;
import io.fishschool.experiment.plan.Experiment;
import io.fishschool.experiment.plan.ProblemEntry;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Queue;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The runs that are still to do, long ones first, so that no thread is left alone with one at the
 * end. Only the clock can tell which are long, so one run of each cell goes ahead of all the rest.
 * It is thread-safe.
 */
final class Agenda implements Iterator<Integer> {
  /** What an iteration is taken to cost until one has been timed: two moves of 30 fish. */
  private static final double EVALUATIONS_PER_ITERATION = 60;

  /** What is known of the time that a cell's runs take. */
  private static final class Cost {
    final double size;
    int unfinished;
    int timed;
    double seconds;

    Cost(double size, int unfinished) {
      this.size = size;
      this.unfinished = unfinished;
    }
  }

  private final Experiment experiment;
  private final LongSupplier nanos;
  private final Cost[] costs;
  private final BitSet waiting = new BitSet();
  private final BitSet cellsWaiting = new BitSet();
  private final Queue<Integer> untimed = new ArrayDeque<>();
  private int current = -1;
  private double sizeTimed;
  private double secondsTimed;
  private long began;
  private long lastEnded;
  private double secondsSinceBeginning;
  private boolean begun;

  Agenda(Experiment experiment, Collection<Outcome> finished, LongSupplier nanos) {
    this.experiment = experiment;
    this.nanos = nanos;
    this.costs = new Cost[experiment.cells()];
    for (int cell = 0; cell < costs.length; cell++) {
      costs[cell] = new Cost(size(experiment.problemOf(firstRun(cell))), experiment.runsPerCell());
    }
    waiting.set(0, experiment.runs());
    for (Outcome outcome : finished) {
      waiting.clear(outcome.run());
      time(outcome);
    }
    waiting.stream().map(experiment::cellOf).forEach(cellsWaiting::set);
    IntStream.range(0, costs.length)
        .filter(cell -> costs[cell].timed == 0)
        .boxed()
        .sorted(Comparator.comparingDouble(cell -> -costs[cell].size))
        .forEach(untimed::add);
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

  private int firstRun(int cell) {
    return cell * experiment.runsPerCell();
  }

  @Override
  public synchronized boolean hasNext() {
    return !cellsWaiting.isEmpty();
  }

  @Override
  public synchronized Integer next() {
    if (!begun) {
      begun = true;
      began = nanos.getAsLong();
    }
    int cell = untimed.isEmpty() ? longestCell() : untimed.remove();
    int run = waiting.nextSetBit(firstRun(cell));
    waiting.clear(run);
    int following = waiting.nextSetBit(run);
    cellsWaiting.set(cell, following >= 0 && experiment.cellOf(following) == cell);
    return run;
  }

  /** A cell that is begun is finished, which keeps its problem warm in the workers. */
  private int longestCell() {
    if (current < 0 || !cellsWaiting.get(current)) {
      current =
          cellsWaiting.stream()
              .reduce((a, b) -> expectedSeconds(costs[b]) > expectedSeconds(costs[a]) ? b : a)
              .orElseThrow(NoSuchElementException::new);
    }
    return current;
  }

  private double expectedSeconds(Cost cost) {
    return cost.timed > 0 ? cost.seconds / cost.timed : cost.size * secondsTimed / sizeTimed;
  }

  synchronized void finished(Outcome outcome) {
    time(outcome);
    lastEnded = nanos.getAsLong();
    secondsSinceBeginning += outcome.seconds();
  }

  private void time(Outcome outcome) {
    Cost cost = costs[experiment.cellOf(outcome.run())];
    cost.unfinished--;
    cost.timed++;
    cost.seconds += outcome.seconds();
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

package io.fishschool.algorithm.kernel;

import io.fishschool.problem.Batch;
import io.fishschool.problem.Evaluator;
import io.fishschool.problem.Problem;
import io.fishschool.problem.ProblemSpec;
import io.fishschool.problem.Solution;
import io.fishschool.problem.Space;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What one step works with: random numbers, the budget and the evaluator. Every point goes through
 * it, so it keeps the budget and the best fish on behalf of all algorithms. It is mutable, and
 * lives no longer than the step.
 */
public final class StepContext {
  private final Problem problem;
  private final Evaluator evaluator;
  private final StepRandom random;
  private final Horizon horizon;
  private final long iteration;
  private long evaluations;
  private Solution best;
  private int invalid;
  private int restarts;
  private int localSearchesStarted;
  private int localSearchesFinished;

  /** A step that begins after so many iterations and evaluations of the run. */
  public StepContext(
      Problem problem,
      Evaluator evaluator,
      StepRandom random,
      Horizon horizon,
      long iteration,
      long evaluations,
      Solution best) {
    this.problem = problem;
    this.evaluator = evaluator;
    this.random = random;
    this.horizon = horizon;
    this.iteration = iteration;
    this.evaluations = evaluations;
    this.best = best;
  }

  /** The step's random numbers. */
  public StepRandom random() {
    return random;
  }

  /** The budget to plan for. */
  public Horizon horizon() {
    return horizon;
  }

  /** The iterations completed within the horizon: the paper's {@code t}. */
  public long iterationsInHorizon() {
    return iteration - horizon.firstIteration();
  }

  /** The share of the horizon used so far: the paper's {@code t / T}. */
  public double progress() {
    return horizon.progress(iteration, evaluations);
  }

  /** The run's evaluations so far, this step's included. */
  public long evaluations() {
    return evaluations;
  }

  /** The evaluations that the horizon has left. */
  public long evaluationsLeft() {
    return horizon.evaluationsLeft(evaluations);
  }

  /** The best point that the run has evaluated, this step's included. */
  public Solution best() {
    return best;
  }

  /**
   * Evaluates points, given as rows of coordinates within the bounds. The batch takes over the
   * array. Points past the budget are not evaluated and come back invalid.
   */
  public Batch evaluate(double[] x) {
    Batch batch = Batch.at(problem.spec(), x);
    int affordable = (int) Math.min(batch.size(), evaluationsLeft());
    try {
      evaluator.evaluate(batch, affordable);
    } catch (Evaluator.Interruption interruption) {
      account(batch, interruption.evaluated());
      throw interruption;
    }
    account(batch, affordable);
    batch.invalidate(affordable, batch.size());
    return batch;
  }

  private void account(Batch batch, int count) {
    double cost = best.cost();
    double violation = best.violation();
    int winner = -1;
    for (int i = 0; i < count; i++) {
      double phi = batch.violation()[i];
      if (phi == Double.POSITIVE_INFINITY) {
        invalid++;
      } else if (phi <= violation && (phi < violation || batch.cost()[i] < cost)) {
        cost = batch.cost()[i];
        violation = phi;
        winner = i;
      }
    }
    if (winner >= 0) {
      best = batch.solution(problem.spec(), winner);
    }
    evaluations += count;
  }

  /**
   * Evaluates a school spread uniformly over the box. The run's first school begins with the user's
   * known designs; where they outnumber it, all are evaluated and the best of them stay.
   */
  public Batch populate(int size) {
    ProblemSpec spec = problem.spec();
    Space space = spec.space();
    int dimension = spec.dimension();
    List<double[]> known = evaluations == 0 ? problem.starts() : List.of();
    double[] x = new double[Math.max(size, known.size()) * dimension];
    for (int i = 0; i < known.size(); i++) {
      System.arraycopy(space.encode(known.get(i)), 0, x, i * dimension, dimension);
    }
    for (int at = known.size() * dimension; at < x.length; at++) {
      int j = at % dimension;
      x[at] = Math.min(space.upper()[j], space.lower()[j] + random.uniform() * space.range()[j]);
    }
    Batch all = evaluate(x);
    return all.size() == size ? all : all.select(bestOf(all, size));
  }

  private static int[] bestOf(Batch batch, int count) {
    Comparator<Integer> byViolation = Comparator.comparingDouble(i -> batch.violation()[i]);
    return IntStream.range(0, batch.size())
        .boxed()
        .sorted(byViolation.thenComparingDouble(i -> batch.cost()[i]))
        .limit(count)
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Tells subscribers that a fresh school took the place of the last. */
  public void announceRestart() {
    restarts++;
  }

  /** Tells subscribers that a local search began. One runs at a time. */
  public void announceLocalSearchStart() {
    localSearchesStarted++;
  }

  /** Tells subscribers that the local search ended. */
  public void announceLocalSearchEnd() {
    localSearchesFinished++;
  }

  /** The invalid points of this step. */
  public int invalid() {
    return invalid;
  }

  /** The restarts announced in this step. */
  public int restarts() {
    return restarts;
  }

  /** The local searches begun in this step. */
  public int localSearchesStarted() {
    return localSearchesStarted;
  }

  /** The local searches ended in this step. */
  public int localSearchesFinished() {
    return localSearchesFinished;
  }
}

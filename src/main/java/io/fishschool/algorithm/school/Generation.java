package io.fishschool.algorithm.school;

import io.fishschool.algorithm.kernel.Domain;
import io.fishschool.algorithm.kernel.Order;
import io.fishschool.algorithm.kernel.StepContext;
import io.fishschool.algorithm.kernel.StepRandom;
import io.fishschool.problem.Batch;

/** One generation of the school: move, select, link. */
public final class Generation {
  private final IndividualMove individual;
  private final boolean linked;
  private final double[] perRange;

  public Generation(Domain domain, boolean linked) {
    this.individual = new IndividualMove(domain);
    this.linked = linked;
    this.perRange = new double[domain.dimension()];
    for (int j = 0; j < perRange.length; j++) {
      double inverse = 1 / domain.range()[j];
      perRange[j] = Double.isFinite(inverse) ? inverse : 0;
    }
  }

  /** A school that has just been sampled. */
  public SchoolState first(Batch fish, double epsilon, StepRandom random) {
    int[] leaders = link(Links.none(fish.size()), fish, epsilon, random);
    return new SchoolState(fish, leaders, fish.x(), SuccessHistory.initial(), epsilon, 0);
  }

  public SchoolState next(SchoolState school, double epsilon, StepContext context) {
    Moves moves = propose(school, context.random());
    return select(school, moves, context.evaluate(moves.x()), epsilon, context.random());
  }

  public Moves propose(SchoolState school, StepRandom random) {
    return individual.propose(school, random);
  }

  /** Each fish takes its candidate unless that is worse. The school takes over the batch. */
  public SchoolState select(
      SchoolState school, Moves moves, Batch candidates, double epsilon, StepRandom random) {
    Batch old = school.fish();
    int dimension = perRange.length;
    double[] archive = school.archive().clone();
    double[] distances = new double[candidates.size()];
    double total = 0;
    int improved = 0;
    for (int i = 0; i < distances.length; i++) {
      if (Order.better(old, i, candidates, i, epsilon)) {
        candidates.set(i, old, i);
      } else if (Order.better(candidates, i, old, i, epsilon)) {
        distances[i] = distance(old.x(), candidates.x(), i * dimension);
        total += distances[i];
        improved++;
        System.arraycopy(old.x(), i * dimension, archive, i * dimension, dimension);
      }
    }
    return new SchoolState(
        candidates,
        link(school.leaders(), candidates, epsilon, random),
        archive,
        school.history().updated(moves.factors(), moves.rates(), distances),
        epsilon,
        improved == 0 ? school.meanStep() : total / improved);
  }

  private int[] link(int[] leaders, Batch fish, double epsilon, StepRandom random) {
    return linked ? Links.form(leaders, fish, epsilon, random) : leaders;
  }

  /** The root mean square of a move's coordinates, as fractions of their ranges. */
  private double distance(double[] from, double[] to, int offset) {
    double squares = 0;
    for (int j = 0; j < perRange.length; j++) {
      double part = (to[offset + j] - from[offset + j]) * perRange[j];
      squares += part * part;
    }
    return Math.sqrt(squares / perRange.length);
  }
}

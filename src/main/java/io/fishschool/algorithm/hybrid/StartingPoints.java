package io.fishschool.algorithm.hybrid;

import io.fishschool.algorithm.kernel.Domain;
import io.fishschool.algorithm.kernel.Ranking;
import io.fishschool.algorithm.kernel.StepRandom;
import io.fishschool.algorithm.school.SchoolState;
import io.fishschool.algorithm.sqp.SqpState;
import io.fishschool.algorithm.sqp.SqpState.Stage;
import io.fishschool.problem.Batch;
import io.fishschool.problem.Space;

/**
 * Where local searches begin. Those that explore go in a cycle: a hop from the best fish, as in
 * basin hopping, a random point with the constraints relaxed, another hop, a random point.
 */
final class StartingPoints {
  private static final double WIDE_RADIUS = 0.5;
  private static final double HOP_RADIUS = 0.05;
  private static final double POLISH_RADIUS = 0.01;
  private static final int SAMPLES = 5;
  private static final double DECADES = 2;

  private final Domain domain;
  private final Space space;

  StartingPoints(Domain domain, Space space) {
    this.domain = domain;
    this.space = space;
  }

  /** The descent that polishes the top fish. */
  SqpState polish(SchoolState school, StepRandom random) {
    return SqpState.from(school.top(), Domain.block(domain.fine(), random), POLISH_RADIUS, domain);
  }

  /** The descent of the exploration with this number. */
  SqpState explore(int number, BatchFiller filler) {
    StepRandom random = filler.random();
    int[] block = Domain.block(domain.graded(), random);
    if (number == 0) {
      return SqpState.from(Ranking.topFish(filler.school().fish(), 0), block, WIDE_RADIUS, domain);
    }
    double[] best = space.encode(filler.best().x());
    if (block.length < domain.graded().length) {
      // A search of some of the variables cannot make a random point good.
      return SqpState.from(filler.evaluate(best), block, WIDE_RADIUS, domain);
    }
    if (number % 2 == 1) {
      // Slopes would lead a discrete variable straight back, so a hop holds the coarse ones.
      return SqpState.from(filler.evaluate(hop(best, random)), domain.fine(), HOP_RADIUS, domain);
    }
    Batch samples = filler.evaluate(Sampling.uniform(SAMPLES, domain, random));
    SqpState descent = SqpState.from(Ranking.topFish(samples, 0), block, WIDE_RADIUS, domain);
    return number % 4 == 2 && domain.constraints() > 0 && descent.stage() == Stage.UNCHECKED
        ? descent.beginning(Stage.RELAXED, block)
        : descent;
  }

  /** Changes a point, in place, in one of three ways. */
  private double[] hop(double[] x, StepRandom random) {
    switch (random.below(3)) {
      case 0 -> redraw(x, random);
      case 1 -> perturb(x, random);
      default -> swap(x, random.below(x.length), random.below(x.length));
    }
    return x;
  }

  private void redraw(double[] x, StepRandom random) {
    for (int left = 1 + random.below(2); left > 0; left--) {
      int j = random.below(x.length);
      x[j] = coordinate(j, random.uniform());
    }
  }

  private void perturb(double[] x, StepRandom random) {
    double radius = 0.5 * StrictMath.pow(10, -DECADES * random.uniform());
    double[] perturb = random.signed(x.length);
    for (int j = 0; j < x.length; j++) {
      x[j] = domain.place(j, x[j] + radius * perturb[j] * domain.range()[j]);
    }
  }

  private void swap(double[] x, int a, int b) {
    double first = share(a, x[a]);
    x[a] = coordinate(a, share(b, x[b]));
    x[b] = coordinate(b, first);
  }

  private double share(int variable, double coordinate) {
    double range = domain.range()[variable];
    return range > 0 ? (coordinate - domain.lower()[variable]) / range : 0;
  }

  private double coordinate(int variable, double share) {
    return domain.place(variable, domain.lower()[variable] + share * domain.range()[variable]);
  }
}

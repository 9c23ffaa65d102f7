package io.fishschool.algorithm.hybrid;

import io.fishschool.algorithm.hybrid.Descent.Stage;
import io.fishschool.algorithm.kernel.Dice;
import io.fishschool.problem.Batch;
import io.fishschool.problem.Space;

/**
 * Where local searches begin. Those that explore take turns: a hop from the best fish, a random
 * point with the constraints relaxed, another hop, a random point.
 */
final class Starts {
  private static final double FAR = 0.5;
  private static final double HOP_REACH = 0.05;
  private static final double POLISH_REACH = 0.01;
  private static final int SCOUTS = 5;
  private static final double DECADES = 2;

  private final Terrain terrain;
  private final Space space;

  Starts(Terrain terrain, Space space) {
    this.terrain = terrain;
    this.space = space;
  }

  /** The descent that polishes the top fish. */
  Descent polish(Shoal shoal, Dice dice) {
    return Descent.from(shoal.top(), Terrain.block(terrain.fine(), dice), POLISH_REACH, terrain);
  }

  /** The descent of the exploration with this number. */
  Descent explore(int number, Convoy convoy) {
    Dice dice = convoy.dice();
    int[] block = Terrain.block(terrain.graded(), dice);
    if (number == 0) {
      return Descent.from(Ranking.topFish(convoy.shoal().fish(), 0), block, FAR, terrain);
    }
    double[] best = space.encode(convoy.best().x());
    if (block.length < terrain.graded().length) {
      // A search of some of the variables cannot make a random point good.
      return Descent.from(convoy.evaluate(best), block, FAR, terrain);
    }
    if (number % 2 == 1) {
      // Slopes would lead a discrete variable straight back, so a hop holds the coarse ones.
      return Descent.from(convoy.evaluate(hop(best, dice)), terrain.fine(), HOP_REACH, terrain);
    }
    Batch scouts = convoy.evaluate(Scatter.uniform(SCOUTS, terrain, dice));
    Descent descent = Descent.from(Ranking.topFish(scouts, 0), block, FAR, terrain);
    return number % 4 == 2 && terrain.constraints() > 0 && descent.stage() == Stage.WARY
        ? descent.beginning(Stage.RELAXED, block)
        : descent;
  }

  /** Changes a point, in place, in one of three ways. */
  private double[] hop(double[] x, Dice dice) {
    switch (dice.below(3)) {
      case 0 -> redraw(x, dice);
      case 1 -> shake(x, dice);
      default -> swap(x, dice.below(x.length), dice.below(x.length));
    }
    return x;
  }

  private void redraw(double[] x, Dice dice) {
    for (int left = 1 + dice.below(2); left > 0; left--) {
      int j = dice.below(x.length);
      x[j] = coordinate(j, dice.uniform());
    }
  }

  private void shake(double[] x, Dice dice) {
    double radius = 0.5 * StrictMath.pow(10, -DECADES * dice.uniform());
    double[] shake = dice.signed(x.length);
    for (int j = 0; j < x.length; j++) {
      x[j] = terrain.place(j, x[j] + radius * shake[j] * terrain.range()[j]);
    }
  }

  private void swap(double[] x, int a, int b) {
    double first = share(a, x[a]);
    x[a] = coordinate(a, share(b, x[b]));
    x[b] = coordinate(b, first);
  }

  private double share(int variable, double coordinate) {
    double range = terrain.range()[variable];
    return range > 0 ? (coordinate - terrain.lower()[variable]) / range : 0;
  }

  private double coordinate(int variable, double share) {
    return terrain.place(variable, terrain.lower()[variable] + share * terrain.range()[variable]);
  }
}

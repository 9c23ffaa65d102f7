package io.fishschool.algorithm.hybrid;

import io.fishschool.algorithm.hybrid.Descent.Stage;
import io.fishschool.algorithm.kernel.Dice;
import io.fishschool.algorithm.kernel.Turn;
import io.fishschool.problem.Batch;
import io.fishschool.problem.Space;

/** Where the local searches that explore begin. The kinds take turns. */
final class Starts {
  private static final double FAR = 0.5;
  private static final int SCOUTS = 5;
  private static final int KINDS = 4;
  private static final double DECADES = 2;

  private final Terrain terrain;
  private final Space space;

  Starts(Terrain terrain, Space space) {
    this.terrain = terrain;
    this.space = space;
  }

  /** The descent of the exploration with this number. */
  Descent next(int number, Shoal shoal, Turn turn) {
    int[] block = terrain.block(turn.dice());
    if (number == 0) {
      return Descent.from(
          shoal.fish().select(Ranking.top(shoal.fish(), 0)), block, Stage.COARSE, FAR);
    }
    if (block.length < terrain.real().length) {
      // A search of some of the variables cannot make a random point good.
      return Descent.from(turn.evaluate(best(turn)), block, Stage.COARSE, FAR);
    }
    return switch (number % KINDS) {
      case 0 -> Descent.from(scouted(turn), block, Stage.COARSE, FAR);
      case 2 ->
          Descent.from(
              scouted(turn), block, terrain.constraints() > 0 ? Stage.RELAXED : Stage.COARSE, FAR);
      default -> Descent.from(hop(turn), block, Stage.COARSE, FAR / 10);
    };
  }

  /** The best of a few random points. */
  private Batch scouted(Turn turn) {
    Batch scouts = turn.spawn(SCOUTS);
    return scouts.select(Ranking.top(scouts, 0));
  }

  /** The best fish, with a few variables drawn anew or all of them shaken. */
  private Batch hop(Turn turn) {
    Dice dice = turn.dice();
    double[] x = best(turn);
    if (dice.below(2) == 0) {
      for (int left = 1 + dice.below(2); left > 0; left--) {
        int j = dice.below(x.length);
        x[j] = terrain.clamp(j, terrain.lower()[j] + dice.uniform() * terrain.range()[j]);
      }
    } else {
      double radius = 0.5 * StrictMath.pow(10, -DECADES * dice.uniform());
      double[] shake = dice.signed(x.length);
      for (int j = 0; j < x.length; j++) {
        x[j] = terrain.clamp(j, x[j] + radius * shake[j] * terrain.range()[j]);
      }
    }
    return turn.evaluate(x);
  }

  private double[] best(Turn turn) {
    return space.encode(turn.best().x());
  }
}

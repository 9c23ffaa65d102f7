package io.fishschool.algorithm.paper;

import io.fishschool.algorithm.kernel.Order;
import io.fishschool.algorithm.kernel.Settings;
import io.fishschool.algorithm.kernel.StepContext;
import io.fishschool.algorithm.kernel.StepRandom;
import io.fishschool.event.Controls;
import io.fishschool.problem.Batch;
import io.fishschool.problem.Unrolling;
import org.jspecify.annotations.Nullable;

/** Each fish tries a random step and keeps it if it is better (1). */
final class IndividualMove {
  /** Below exp(-40) no draw of 53 bits but 0 could pass, so the draws are saved. */
  private static final double SPENT_EXPONENT = 40;

  private final Box box;
  private final double alpha;
  private final double alphaDecay;
  private final boolean epsilonOrder;
  private final @Nullable GradientMove gradient;

  IndividualMove(Box box, Settings settings) {
    this.box = box;
    this.alpha = settings.number("alpha");
    this.alphaDecay = settings.number("alpha-decay");
    this.epsilonOrder = settings.on("epsilon");
    this.gradient =
        settings.on("gradient")
            ? new GradientMove(box, settings.number("pg"), settings.count("k"))
            : null;
  }

  Moved apply(Batch fish, Goal goal, Controls controls, StepContext context) {
    double[] candidates = context.random().signed(fish.x().length);
    if (gradient != null) {
      gradient.steer(fish, controls.phase(), candidates, context);
    }
    displace(fish.x(), controls.individualStep(), candidates);
    return choose(
        fish,
        box.evaluate(candidates, context),
        goal,
        controls.epsilon(),
        worseMoveChance(context.iterationsInHorizon()),
        context.random());
  }

  /** Turns directions, with coordinates in [-1, 1], into candidate positions. */
  void displace(double[] x, double step, double[] directions) {
    for (int j : box.discrete) {
      lengthen(j, step * box.range[j], directions);
    }
    double[] range = box.range;
    for (int at = 0; at < x.length; at++) {
      directions[at] = x[at] + step * range[at] * directions[at];
    }
    box.clamp(directions);
  }

  /**
   * A step shorter than the gap between a discrete variable's values would never feel a slope. So
   * the outermost draws reach the next value, for about one variable in every other candidate.
   */
  private void lengthen(int j, double reach, double[] directions) {
    double outermost = 1 - 0.5 / box.discrete.length;
    for (int at = j;
        reach > Double.MIN_NORMAL && reach < 1 && at < directions.length;
        at += box.dimension) {
      if (Math.abs(directions[at]) > outermost) {
        directions[at] = Math.copySign(1 / reach, directions[at]);
      }
    }
  }

  /** Stagnation avoidance: the chance that a move is taken although it is not better. */
  double worseMoveChance(long iteration) {
    double exponent = alphaDecay * (double) iteration;
    return exponent < SPENT_EXPONENT ? alpha * StrictMath.exp(-exponent) : 0;
  }

  /** Takes or rejects each candidate. It reuses the arrays of {@code tried}. */
  Moved choose(
      Batch fish,
      Batch tried,
      Goal goal,
      double epsilon,
      double worseMoveChance,
      StepRandom random) {
    double[] before = goal.of(fish);
    double[] after = goal.of(tried);
    double[] gain = new double[before.length];
    // Which moves pay off is random, so a branch on it would mispredict. They are listed instead.
    int[] improved = new int[gain.length];
    int[] others = new int[gain.length];
    int count = 0;
    for (int i = 0; i < gain.length; i++) {
      improved[count] = i;
      others[i - count] = i;
      if (epsilonOrder) {
        count += Order.better(tried, i, fish, i, epsilon) ? 1 : 0;
      } else {
        count += after[i] < before[i] ? 1 : 0;
      }
    }
    for (int n = 0; n < count; n++) {
      int i = improved[n];
      // Leaving an invalid point is an infinite gain, which would poison every mean.
      double df = epsilonOrder ? Order.lead(tried, i, fish, i, epsilon) : before[i] - after[i];
      gain[i] = df > 0 && df < Double.POSITIVE_INFINITY ? df : 0;
    }
    int dimension = Unrolling.dimension(box.dimension);
    for (int n = 0; n < gain.length - count; n++) {
      int i = others[n];
      if (!(worseMoveChance > 0
          && random.uniform() < worseMoveChance
          && (tried.valid(i) || !fish.valid(i)))) {
        Unrolling.copyPoint(fish.x(), i * dimension, tried.x(), i * dimension, dimension);
        after[i] = before[i];
      }
    }
    return Moved.between(fish.x(), tried.x(), after, gain);
  }
}

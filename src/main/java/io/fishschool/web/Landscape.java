package io.fishschool.web;

import io.fishschool.problem.Problem;
import io.fishschool.problem.ProblemSpec;
import io.fishschool.problem.Solution;
import io.fishschool.problem.Variable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;

/**
 * A two-variable problem on a grid, for the backdrop. These evaluations are no part of any run. A
 * problem that proves slow, or that throws, is left alone from then on.
 */
final class Landscape {
  static final int SIDE = 128;

  private static final int POINTS = SIDE * SIDE;
  private static final long NANOS_PER_POINT = 50_000;
  private static final long GRACE_NANOS = 250_000_000;

  /** One slow grid may be the fault of a busy machine. */
  private static final int CHANCES = 2;

  /** The part to draw: a range of each of the two variables. */
  record Window(double lower0, double upper0, double lower1, double upper1) {}

  private final Problem problem;
  private int chances = CHANCES;

  Landscape(Problem problem) {
    this.problem = problem;
  }

  /**
   * Three grids of little-endian floats, the first variable running fastest: the cost above the
   * least, the worst inequality, and a value that changes sign where an equality holds. NaN marks
   * an invalid point. Only the {@link Painter}'s thread calls it.
   */
  Optional<byte[]> survey(Window window) {
    for (; chances > 0; chances--) {
      try {
        Optional<byte[]> grids = evaluate(window).map(Landscape::pack);
        if (grids.isPresent()) {
          chances = CHANCES;
          return grids;
        }
      } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError e) {
        // The run reports a failing problem, if it ever comes to that point itself.
        chances = 0;
      }
    }
    return Optional.empty();
  }

  private Optional<double[]> evaluate(Window window) {
    ProblemSpec spec = problem.spec();
    double[] first = ticks(0, window.lower0(), window.upper0());
    double[] second = ticks(1, window.lower1(), window.upper1());
    double[] grids = new double[3 * POINTS];
    Arrays.fill(grids, Double.NaN);
    long began = System.nanoTime();
    for (int at = 0; at < POINTS; at++) {
      if (System.nanoTime() - began > GRACE_NANOS + at * NANOS_PER_POINT
          || Thread.currentThread().isInterrupted()) {
        return Optional.empty();
      }
      Solution point = problem.evaluate(first[at % SIDE], second[at / SIDE]);
      if (point.valid()) {
        double worst = -Float.MAX_VALUE;
        double crossing = Float.MAX_VALUE;
        for (int k = 0; k < spec.constraints().size(); k++) {
          double value = point.constraint(k);
          if (spec.constraints().get(k).equality()) {
            crossing =
                Math.copySign(Math.min(Math.abs(crossing), Math.abs(value)), crossing * value);
          } else {
            worst = Math.max(worst, value);
          }
        }
        grids[at] = point.cost();
        grids[POINTS + at] = worst;
        grids[2 * POINTS + at] = crossing;
      }
    }
    return Optional.of(grids);
  }

  /** Evenly spaced values, each moved to the nearest that the variable may take. */
  private double[] ticks(int index, double lower, double upper) {
    ProblemSpec spec = problem.spec();
    Variable variable = spec.variables().get(index);
    double[] ticks = new double[SIDE];
    double[] point = new double[2];
    for (int i = 0; i < SIDE; i++) {
      double share = i / (SIDE - 1.0);
      double value = lower * (1 - share) + upper * share;
      point[index] = Math.max(variable.lower(), Math.min(variable.upper(), value));
      ticks[i] = spec.space().value(index, spec.space().encode(point)[index]);
    }
    return ticks;
  }

  private static byte[] pack(double[] grids) {
    // In a close view the costs differ only in digits that a float does not have.
    double least = Arrays.stream(grids, 0, POINTS).filter(Double::isFinite).min().orElse(0);
    ByteBuffer bytes =
        ByteBuffer.allocate(grids.length * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at < grids.length; at++) {
      double value = at < POINTS ? grids[at] - least : grids[at];
      bytes.putFloat((float) Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, value)));
    }
    return bytes.array();
  }
}

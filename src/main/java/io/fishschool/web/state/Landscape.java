package io.fishschool.web.state;

import io.fishschool.problem.Constraint;
import io.fishschool.problem.Problem;
import io.fishschool.problem.ProblemSpec;
import io.fishschool.problem.Solution;
import io.fishschool.problem.Variable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A two-variable problem on a grid, for the backdrop. These evaluations are no part of any run. A
 * problem that proves slow, or that throws, is left alone from then on.
 */
public final class Landscape {
  static final int SIDE = 128;

  private static final int POINTS = SIDE * SIDE;
  private static final long NANOS_PER_POINT = 50_000;
  private static final long GRACE_NANOS = 250_000_000;

  /**
   * Each constraint has a grid to itself, as the worst of several has creases in which a thin
   * region would fall between the points. Past this many, inequalities share grids.
   */
  private static final int MOST_GRIDS = 8;

  /** One slow grid may be the fault of a busy machine. */
  private static final int ATTEMPTS = 2;

  /** The part to draw: a range of each of the two variables. */
  public record Window(double lower0, double upper0, double lower1, double upper1) {}

  private final Problem problem;
  private final int[] inequalities;
  private final int[] equalities;
  private int attemptsLeft = ATTEMPTS;

  Landscape(Problem problem) {
    this.problem = problem;
    List<Constraint> all = problem.spec().constraints();
    inequalities = IntStream.range(0, all.size()).filter(k -> !all.get(k).equality()).toArray();
    equalities =
        IntStream.range(0, all.size())
            .filter(k -> all.get(k).equality())
            .limit(MOST_GRIDS)
            .toArray();
  }

  /**
   * Little-endian floats: the side of a grid, the number of inequalities' grids, and then the
   * grids, with the first variable running fastest. First comes the cost above the least, then the
   * inequalities, then the equalities. NaN marks an invalid point. Only the {@link
   * LandscapeWorker}'s thread calls it.
   */
  public Optional<byte[]> sample(Window window) {
    for (; attemptsLeft > 0; attemptsLeft--) {
      try {
        Optional<byte[]> grids = evaluate(window).map(this::pack);
        if (grids.isPresent()) {
          attemptsLeft = ATTEMPTS;
          return grids;
        }
      } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError e) {
        // The run reports a failing problem, if it ever comes to that point itself.
        attemptsLeft = 0;
      }
    }
    return Optional.empty();
  }

  private Optional<double[]> evaluate(Window window) {
    double[] first = ticks(0, window.lower0(), window.upper0());
    double[] second = ticks(1, window.lower1(), window.upper1());
    double[] grids = new double[(1 + inequalityGrids() + equalities.length) * POINTS];
    Arrays.fill(grids, Double.NaN);
    long began = System.nanoTime();
    for (int at = 0; at < POINTS; at++) {
      if (System.nanoTime() - began > GRACE_NANOS + at * NANOS_PER_POINT
          || Thread.currentThread().isInterrupted()) {
        return Optional.empty();
      }
      Solution point = problem.evaluate(first[at % SIDE], second[at / SIDE]);
      if (point.valid()) {
        enter(point, grids, at);
      }
    }
    return Optional.of(grids);
  }

  private void enter(Solution point, double[] grids, int at) {
    grids[at] = point.cost();
    for (int n = 0; n < inequalities.length; n++) {
      int slot = (1 + n % MOST_GRIDS) * POINTS + at;
      double value = point.constraint(inequalities[n]);
      grids[slot] = n < MOST_GRIDS ? value : Math.max(value, grids[slot]);
    }
    for (int n = 0; n < equalities.length; n++) {
      grids[(1 + inequalityGrids() + n) * POINTS + at] = point.constraint(equalities[n]);
    }
  }

  private int inequalityGrids() {
    return Math.min(MOST_GRIDS, inequalities.length);
  }

  /**
   * Values evenly spaced on the variable's scale, each moved to the nearest that the variable may
   * take.
   */
  private double[] ticks(int index, double lower, double upper) {
    ProblemSpec spec = problem.spec();
    Variable variable = spec.variables().get(index);
    double[] ticks = new double[SIDE];
    double[] point = new double[2];
    for (int i = 0; i < SIDE; i++) {
      double share = i / (SIDE - 1.0);
      double value =
          variable.logScale() && lower > 0 && upper > 0
              ? Math.pow(lower, 1 - share) * Math.pow(upper, share)
              : lower * (1 - share) + upper * share;
      point[index] = Math.max(variable.lower(), Math.min(variable.upper(), value));
      ticks[i] = spec.space().value(index, spec.space().encode(point)[index]);
    }
    return ticks;
  }

  private byte[] pack(double[] grids) {
    // In a close view the costs differ only in digits that a float does not have.
    double least = Arrays.stream(grids, 0, POINTS).filter(Double::isFinite).min().orElse(0);
    ByteBuffer bytes =
        ByteBuffer.allocate((2 + grids.length) * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    bytes.putFloat(SIDE).putFloat(inequalityGrids());
    for (int at = 0; at < grids.length; at++) {
      double value = at < POINTS ? grids[at] - least : grids[at];
      bytes.putFloat((float) Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, value)));
    }
    return bytes.array();
  }
}

package io.fishschool.algorithm.sqp;

import io.fishschool.algorithm.kernel.Domain;
import io.fishschool.algorithm.linalg.SparseVector;
import io.fishschool.problem.Batch;
import io.fishschool.problem.Unrolling;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Evaluates points that differ from one point in one variable each, and takes the differences. */
final class Probes {
  /** A large problem's probes go to the evaluator in batches of about so many numbers. */
  private static final int MOST_NUMBERS = 1 << 17;

  private final Domain domain;
  private final int[] variables;
  private final FiniteDifference difference;
  private final double[] offsets;

  /** With an offset for each of the variables. */
  Probes(Domain domain, int[] variables, FiniteDifference difference, double[] offsets) {
    this.domain = domain;
    this.variables = variables;
    this.difference = difference;
    this.offsets = offsets;
  }

  /** The rows of coordinates of all the probes. */
  double[] around(double[] x) {
    return around(x, 0, variables.length);
  }

  private double[] around(double[] x, int from, int to) {
    int points = difference.points;
    double[] rows = new double[points * (to - from) * x.length];
    int dimension = Unrolling.dimension(x.length);
    for (int at = 0; at < rows.length; at += dimension) {
      Unrolling.copyPoint(x, 0, rows, at, dimension);
    }
    for (int i = from; i < to; i++) {
      int j = variables[i];
      int at = points * (i - from) * x.length + j;
      double offset = x[j] + offsets[i] <= domain.upper()[j] ? offsets[i] : -offsets[i];
      rows[at] = domain.place(j, x[j] + offset);
      if (points == 2) {
        // At a bound both lie on one side, which is as exact but would magnify noise.
        boolean room = x[j] - offset >= domain.lower()[j] && x[j] - offset <= domain.upper()[j];
        boolean oneSided = !room && difference == FiniteDifference.CENTRAL;
        rows[at + x.length] = domain.place(j, x[j] + (oneSided ? 2 * offset : -offset));
      }
    }
    return rows;
  }

  /**
   * The derivatives at a valid point.
   *
   * @param evaluated the points {@link #around} it, if they have been evaluated
   */
  Derivatives differentiate(Batch point, @Nullable Batch evaluated, SqpContext context) {
    int size = variables.length;
    var columns = new Columns(size);
    int perBatch =
        evaluated != null
            ? size
            : Math.max(Long.SIZE, MOST_NUMBERS / (domain.dimension() + domain.constraints()));
    for (int from = 0; from < size; from += perBatch) {
      int to = Math.min(size, from + perBatch);
      Batch probes = evaluated != null ? evaluated : context.evaluate(around(point.x(), from, to));
      for (int i = from; i < to; i++) {
        columns.add(i, point, probes, difference.points * (i - from));
      }
    }
    return columns.derivatives();
  }

  /** The derivatives as they come, a variable at a time. */
  private final class Columns {
    private final double[] gradient;
    private final double[] curvatures;
    private final boolean[] undefined;
    private final Row[] rows = new Row[domain.constraints()];

    Columns(int size) {
      gradient = new double[size];
      curvatures = new double[size];
      undefined = new boolean[size];
      for (int k = 0; k < rows.length; k++) {
        rows[k] = new Row(Math.min(size, Row.FIRST_CAPACITY));
      }
    }

    void add(int i, Batch point, Batch probes, int first) {
      int second = first + difference.points - 1;
      undefined[i] = !probes.valid(first) || !probes.valid(second);
      int a = run(i, point, probes, first) != 0 ? first : second;
      int b = run(i, point, probes, second) != 0 ? second : a;
      var stencil = new Stencil(run(i, point, probes, a), run(i, point, probes, b));
      if (stencil.a() != 0) {
        double riseA = probes.cost()[a] - point.cost()[0];
        double riseB = probes.cost()[b] - point.cost()[0];
        gradient[i] = stencil.first(riseA, riseB);
        curvatures[i] = stencil.second(riseA, riseB);
        for (int k = 0; k < rows.length; k++) {
          riseA = probes.constraints()[a * rows.length + k] - point.constraints()[k];
          riseB = probes.constraints()[b * rows.length + k] - point.constraints()[k];
          if (riseA != 0 || riseB != 0) {
            rows[k].add(i, stencil.first(riseA, riseB), stencil.second(riseA, riseB));
          }
        }
      }
    }

    Derivatives derivatives() {
      var jacobian = new SparseVector[rows.length];
      var bends = new SparseVector[rows.length];
      for (int k = 0; k < rows.length; k++) {
        Row row = rows[k];
        row.resize(row.size);
        jacobian[k] = new SparseVector(row.variables, row.firsts);
        bends[k] = new SparseVector(row.variables, row.seconds);
      }
      return new Derivatives(gradient, curvatures, jacobian, bends, undefined);
    }

    /** How far a probe is from the point; 0 if it has no value. */
    private double run(int i, Batch point, Batch probes, int probe) {
      int j = variables[i];
      return probes.valid(probe) ? probes.x()[probe * domain.dimension() + j] - point.x()[j] : 0;
    }
  }

  /** One constraint's derivatives along the variables that changed it. */
  private static final class Row {
    static final int FIRST_CAPACITY = 16;

    int[] variables;
    double[] firsts;
    double[] seconds;
    int size;

    Row(int capacity) {
      variables = new int[capacity];
      firsts = new double[capacity];
      seconds = new double[capacity];
    }

    void add(int variable, double first, double second) {
      if (size == variables.length) {
        resize(2 * size);
      }
      variables[size] = variable;
      firsts[size] = first;
      seconds[size++] = second;
    }

    void resize(int capacity) {
      if (capacity != variables.length) {
        variables = Arrays.copyOf(variables, capacity);
        firsts = Arrays.copyOf(firsts, capacity);
        seconds = Arrays.copyOf(seconds, capacity);
      }
    }
  }

  /** The parabola through 0 and two offsets; the line, if they are the same. */
  private record Stencil(double a, double b) {
    double first(double riseA, double riseB) {
      return riseA / a - second(riseA, riseB) * a / 2;
    }

    double second(double riseA, double riseB) {
      return a == b ? 0 : 2 * (riseA / a - riseB / b) / (a - b);
    }
  }
}

package io.fishschool.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.fishschool.model.ProblemFile;
import io.fishschool.problem.Model;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.RunnerException;

/**
 * A formula from a problem file against the same formula in Java. The Java side uses {@code Math},
 * which is faster than the functions that give the same bits on every JDK.
 */
@State(Scope.Thread)
public class ExpressionBenchmark {
  private static final int POINTS = 256;
  private static final int LONG = 200;

  /** A formula as a file has it. */
  public enum Formula {
    VESSEL(4, "0.6224*x0*x2*x3 + 1.7781*x1*x2^2 + 3.1661*x0^2*x3 + 19.84*x0^2*x2"),
    ROOTS(4, "sqrt(x0^2 + x1^2)/x2 + max(abs(x3 - 5), x0)"),
    TRIGONOMETRY(4, "sin(x0)*cos(x1) + tan(x2) + atan(x3)"),
    LOGARITHMS(4, "exp(-x0/x1) + log(x2) + log10(x3)"),
    POWERS(4, "x0^0.6*x1^-1.3 + x2^x3"),
    ROSENBROCK(
        LONG,
        IntStream.range(1, LONG)
            .mapToObj(j -> "100*(x%d - x%d^2)^2 + (1 - x%2$d)^2".formatted(j, j - 1))
            .collect(joining(" + ")));

    private final int dimension;
    private final String text;

    Formula(int dimension, String text) {
      this.dimension = dimension;
      this.text = text;
    }

    private Model compiled() {
      String file =
          IntStream.range(0, dimension)
              .mapToObj(j -> "  x" + j + ": {min: 1, max: 10}\n")
              .collect(joining("", "variables:\n", "minimize: " + text));
      return ProblemFile.read(file.getBytes(UTF_8), name(), Path.of("")).problem().model();
    }

    private Model inJava() {
      return switch (this) {
        case VESSEL ->
            (x, out) ->
                out[0] =
                    0.6224 * x[0] * x[2] * x[3]
                        + 1.7781 * x[1] * x[2] * x[2]
                        + 3.1661 * x[0] * x[0] * x[3]
                        + 19.84 * x[0] * x[0] * x[2];
        case ROOTS ->
            (x, out) ->
                out[0] =
                    Math.sqrt(x[0] * x[0] + x[1] * x[1]) / x[2]
                        + Math.max(Math.abs(x[3] - 5), x[0]);
        case TRIGONOMETRY ->
            (x, out) -> out[0] = Math.sin(x[0]) * Math.cos(x[1]) + Math.tan(x[2]) + Math.atan(x[3]);
        case LOGARITHMS ->
            (x, out) -> out[0] = Math.exp(-x[0] / x[1]) + Math.log(x[2]) + Math.log10(x[3]);
        case POWERS ->
            (x, out) -> out[0] = Math.pow(x[0], 0.6) * Math.pow(x[1], -1.3) + Math.pow(x[2], x[3]);
        case ROSENBROCK -> (x, out) -> out[0] = rosenbrock(x);
      };
    }
  }

  @Param public Formula formula;

  @Param({"false", "true"})
  public boolean fromFile;

  private final double[][] points = new double[POINTS][];
  private final double[] out = new double[1];
  private Model model;

  private static double rosenbrock(double[] x) {
    double sum = 0;
    for (int j = 1; j < x.length; j++) {
      double valley = x[j] - x[j - 1] * x[j - 1];
      sum += 100 * valley * valley + (1 - x[j - 1]) * (1 - x[j - 1]);
    }
    return sum;
  }

  @Setup
  public void prepare() {
    var random = new SplittableRandom(1);
    for (int i = 0; i < POINTS; i++) {
      points[i] = random.doubles(formula.dimension, 1, 10).toArray();
    }
    model = fromFile ? formula.compiled() : formula.inJava();
  }

  @Benchmark
  @OperationsPerInvocation(POINTS)
  public double sum() {
    double sum = 0;
    for (double[] x : points) {
      model.evaluate(x, out);
      sum += out[0];
    }
    return sum;
  }

  private static double sum(Formula formula, boolean fromFile) {
    var benchmark = new ExpressionBenchmark();
    benchmark.formula = formula;
    benchmark.fromFile = fromFile;
    benchmark.prepare();
    return benchmark.sum();
  }

  public static void main(String[] arguments) throws RunnerException {
    for (Formula formula : Formula.values()) {
      if (!(Math.abs(sum(formula, true) / sum(formula, false) - 1) < 1e-12)) {
        throw new IllegalStateException("The two forms of " + formula + " differ.");
      }
    }
    var java = new EnumMap<Formula, Double>(Formula.class);
    var file = new EnumMap<Formula, Double>(Formula.class);
    for (RunResult result : Jmh.run(ExpressionBenchmark.class, 1)) {
      (Boolean.parseBoolean(Jmh.parameter(result, "fromFile")) ? file : java)
          .put(Formula.valueOf(Jmh.parameter(result, "formula")), Jmh.nanos(result));
    }
    MarkdownTable.head("formula", "Java, ns", "file, ns", "ratio");
    for (Formula formula : Formula.values()) {
      MarkdownTable.row(
          formula.dimension == LONG
              ? "Rosenbrock's function of " + LONG + " variables, a loop in Java"
              : "`" + formula.text + "`",
          java.get(formula),
          file.get(formula),
          file.get(formula) / java.get(formula));
    }
  }
}

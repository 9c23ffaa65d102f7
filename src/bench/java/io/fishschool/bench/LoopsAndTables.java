package io.fishschool.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.ThreadMXBean;
import io.fishschool.model.ProblemFile;
import io.fishschool.problem.Model;
import io.fishschool.problem.Problem;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * What loops and tables in a problem file cost, in processor time of the calling thread. A first
 * load includes starting the reader.
 */
public final class LoopsAndTables {
  private static final ThreadMXBean THREAD = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final int ROUNDS = 15;
  private static final int ROWS_PER_ROUND = 2_000_000;
  private static final String FIT =
      """
      data: {d: d.csv}
      variables: {a: {}, b: {}, c: {}}
      minimize: sum((d.y[i] - (%s))^2 for i in 1..len(d))
      """;
  private static final String CHAIN =
      """
      variables:
        x: {size: %s, min: 0, max: 9}
      let:
        level[t in 1..len(x)]: if(t == 1, 50, level[t-1]) + x[t] - 4
      minimize: sum((x[i] - mean(x))^2 + level[i] for i in 1..len(x))
      constraints:
        store[t in 1..len(x)]: level[t] >= mod(t, 7)
      """;

  private final double[] t;
  private final double[] y;
  private final byte[] csv;

  private LoopsAndTables(int rows) {
    var random = new SplittableRandom(1);
    t = random.ints(rows, 1, 10_000_000).mapToDouble(it -> it / 1e6).toArray();
    y = random.ints(rows, 1, 10_000_000).mapToDouble(it -> it / 1e6).toArray();
    var text = new StringBuilder("t,y\n");
    for (int i = 0; i < rows; i++) {
      text.append(t[i]).append(',').append(y[i]).append('\n');
    }
    csv = text.toString().getBytes(UTF_8);
  }

  /** It takes no arguments. */
  public static void main(String[] unused) {
    var data = new LoopsAndTables(100_000);
    MarkdownTable.head("reading", "ms", "MB allocated");
    load("a fit to 100,000 rows, in a new JVM", () -> data.fit("a + b*d.t[i]"));
    load("1,000 variables and 1,000 constraints", () -> read(CHAIN.formatted(1000), data.csv));
    load("10,000 of each", () -> read(CHAIN.formatted(10_000), data.csv));
    load("a fit to 100,000 rows, again", () -> data.fit("a + b*d.t[i]"));
    var more = new LoopsAndTables(1_000_000);
    load("a fit to 1,000,000 rows", () -> more.fit("a + b*d.t[i]"));

    MarkdownTable.head("a sum of squares", "rows", "Java, ns a row", "file, ns a row", "ratio");
    data.compare("a + b*d.t[i] + c*d.t[i]^2", data::parabola);
    more.compare("a + b*d.t[i] + c*d.t[i]^2", more::parabola);
    data.compare("a + b*exp(-c*d.t[i])", data::decay);
    data.compare("a + b*log(c + d.t[i])", data::logarithm);
    data.compare("a + b*sin(c*d.t[i])", data::wave);
  }

  private static Problem read(String text, byte[] table) {
    return ProblemFile.read(text.getBytes(UTF_8), "f.yaml", Path.of(""), List.of(), path -> table)
        .problem();
  }

  private Problem fit(String model) {
    return read(FIT.formatted(model), csv);
  }

  private static void load(String title, Runnable reading) {
    long before = THREAD.getCurrentThreadAllocatedBytes();
    long began = THREAD.getCurrentThreadCpuTime();
    reading.run();
    MarkdownTable.row(
        title,
        (double) (THREAD.getCurrentThreadCpuTime() - began) / 1e6,
        (double) (THREAD.getCurrentThreadAllocatedBytes() - before) / 1e6);
  }

  private void compare(String model, Model java) {
    Model file = fit(model).model();
    double[] inJava = new double[ROUNDS];
    double[] inFile = new double[ROUNDS];
    double[] sums = new double[2];
    for (int round = 0; round < ROUNDS; round++) {
      inJava[round] = nanosPerRow(java, sums);
      sums[1] = sums[0];
      inFile[round] = nanosPerRow(file, sums);
    }
    if (!(Math.abs(sums[0] / sums[1] - 1) < 1e-12)) {
      throw new IllegalStateException("The two forms of " + model + " differ.");
    }
    double ours = MarkdownTable.median(Arrays.copyOfRange(inFile, ROUNDS / 2, ROUNDS));
    double theirs = MarkdownTable.median(Arrays.copyOfRange(inJava, ROUNDS / 2, ROUNDS));
    MarkdownTable.row("`" + model + "`", (double) t.length, theirs, ours, ours / theirs);
  }

  private double nanosPerRow(Model model, double[] out) {
    long began = THREAD.getCurrentThreadCpuTime();
    for (int k = 0; k < ROWS_PER_ROUND / t.length; k++) {
      model.evaluate(new double[] {1, 2, 0.7 + 0.01 * k}, out);
    }
    return (double) (THREAD.getCurrentThreadCpuTime() - began) / ROWS_PER_ROUND;
  }

  private void parabola(double[] x, double[] out) {
    double sum = 0;
    for (int i = 0; i < t.length; i++) {
      double residual = y[i] - (x[0] + x[1] * t[i] + x[2] * t[i] * t[i]);
      sum += residual * residual;
    }
    out[0] = sum;
  }

  private void decay(double[] x, double[] out) {
    double sum = 0;
    for (int i = 0; i < t.length; i++) {
      double residual = y[i] - (x[0] + x[1] * Math.exp(-x[2] * t[i]));
      sum += residual * residual;
    }
    out[0] = sum;
  }

  private void logarithm(double[] x, double[] out) {
    double sum = 0;
    for (int i = 0; i < t.length; i++) {
      double residual = y[i] - (x[0] + x[1] * Math.log(x[2] + t[i]));
      sum += residual * residual;
    }
    out[0] = sum;
  }

  private void wave(double[] x, double[] out) {
    double sum = 0;
    for (int i = 0; i < t.length; i++) {
      double residual = y[i] - (x[0] + x[1] * Math.sin(x[2] * t[i]));
      sum += residual * residual;
    }
    out[0] = sum;
  }
}

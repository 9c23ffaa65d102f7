package io.fishschool.testing;

import io.fishschool.problem.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A beam whose simulator notes each call that it finishes. The least mass is 4, at a width of 1 and
 * a height of 4.
 */
public final class CountedSimulator {
  public final List<List<Double>> finished = new CopyOnWriteArrayList<>();

  private final AtomicInteger allowed = new AtomicInteger(Integer.MAX_VALUE);
  private volatile boolean uneven;

  /** The mass and the sag. */
  public static double[] outputs(double[] x) {
    return new double[] {x[0] * x[1], 64 / (x[0] * x[1] * x[1] * x[1])};
  }

  /** The beam without its outputs. */
  public static Problem.Builder beam() {
    return Problem.builder("beam")
        .real("width", 1, 5)
        .real("height", 1, 8)
        .minimize(v -> v[2])
        .atMost("stiff", v -> v[3], 1);
  }

  public Problem problem() {
    return beam().simulator(this::simulate, "mass", "sag").build();
  }

  /** Has the calls take up to a millisecond, so that they end out of order. */
  public CountedSimulator uneven() {
    uneven = true;
    return this;
  }

  /** Has every call after so many more end as one does that Ctrl-C cuts off. */
  public void cancelAfter(int calls) {
    allowed.set(calls);
  }

  public void simulate(double[] x, double[] out) {
    if (allowed.getAndDecrement() <= 0) {
      throw new CancellationException();
    }
    if (uneven) {
      LockSupport.parkNanos(Math.floorMod(Double.hashCode(x[0] + x[1]), 1_000_000));
    }
    System.arraycopy(outputs(x), 0, out, 0, 2);
    finished.add(List.of(x[0], x[1]));
  }

  /** The rows of a CSV file, as another reader than the product's sees them. */
  public static List<CSVRecord> rows(Path table) {
    try {
      return rows(Files.readString(table));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static List<CSVRecord> rows(String table) throws IOException {
    return CSVParser.parse(table, CSVFormat.RFC4180.builder().setHeader().get()).getRecords();
  }
}

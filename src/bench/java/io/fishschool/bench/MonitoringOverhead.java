package io.fishschool.bench;

import io.fishschool.benchmark.Benchmark;
import io.fishschool.run.Search;
import io.fishschool.sink.metrics.MetricsSink;
import io.fishschool.sink.metrics.meter.PrometheusMetrics;
import io.fishschool.web.server.Server;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * How much slower a run on C03 is while it is scraped every second, and viewed as well. A second
 * run with no sink shows how much of that is the machine's noise.
 */
public final class MonitoringOverhead {

  private MonitoringOverhead() {}

  public static void main(String[] arguments) {
    MarkdownTable.head(
        "slowdown in %", "metrics scraped every second", "metrics and a viewer", "no sink, again");
    report("wrfss", 25_000_000, 40);
    report("hybrid", 10_000_000, 40);
    report("wrfss", 125_000_000, 12);
    report("hybrid", 50_000_000, 12);
  }

  private static void report(String algorithm, long evaluations, int rounds) {
    Search search =
        Search.of(Benchmark.named("cec2010/C03").problem())
            .algorithm(algorithm)
            .evaluations(evaluations)
            .seed(1);
    watched(search, true);
    DoubleSupplier alone = () -> Stopwatch.seconds(search::solve);
    List<DoubleSupplier> ways =
        List.of(alone, () -> watched(search, false), () -> watched(search, true), alone);
    double[][] seconds = new double[ways.size()][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int turn = 0; turn < ways.size(); turn++) {
        int way = (round + turn) % ways.size();
        seconds[way][round] = ways.get(way).getAsDouble();
      }
    }
    MarkdownTable.row(
        algorithm + ", " + evaluations / 1_000_000 + " million evaluations",
        slowdown(seconds[1], seconds[0]),
        slowdown(seconds[2], seconds[0]),
        slowdown(seconds[3], seconds[0]));
  }

  private static double slowdown(double[] seconds, double[] baseline) {
    return MarkdownTable.median(
        IntStream.range(0, seconds.length)
            .mapToDouble(i -> 100 * (seconds[i] / baseline[i] - 1))
            .toArray());
  }

  private static double watched(Search search, boolean viewer) {
    var prometheus = new PrometheusMetrics();
    var metrics = new Server.Metrics(PrometheusMetrics.CONTENT_TYPE, prometheus::scrape);
    ScheduledExecutorService clients = Executors.newScheduledThreadPool(2);
    var scraped = new AtomicLong();
    var viewed = new AtomicLong();
    try (Server server = Server.start("127.0.0.1", 0, metrics)) {
      URI address = server.address();
      var unusedScrapes =
          clients.scheduleAtFixedRate(
              () -> read(address.resolve("/metrics"), scraped), 0, 1, TimeUnit.SECONDS);
      if (viewer) {
        clients.execute(() -> read(address.resolve("/events"), viewed));
      }
      Search served =
          search.sink(new MetricsSink(prometheus.registry())).sink(server.sink(null, null));
      double seconds = Stopwatch.seconds(served::solve);
      if (scraped.get() == 0 || (viewer && viewed.get() == 0)) {
        throw new IllegalStateException("A client got nothing, so the run was not watched.");
      }
      return seconds;
    } finally {
      clients.shutdownNow();
    }
  }

  private static void read(URI address, AtomicLong bytes) {
    byte[] buffer = new byte[1 << 16];
    try (InputStream in = address.toURL().openStream()) {
      for (int count = 0; count >= 0; count = in.read(buffer)) {
        bytes.addAndGet(count);
      }
    } catch (IOException expected) {
      // The server closes at the end of each run.
    }
  }
}

package io.fishschool.bench;

import io.fishschool.benchmark.Benchmark;
import io.fishschool.run.Search;
import io.fishschool.sink.metrics.MetricsSink;
import io.fishschool.sink.metrics.PrometheusMetrics;
import io.fishschool.web.Server;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** How much slower a run on C03 is while it is scraped every second, and viewed as well. */
public final class MonitoringOverhead {
  private static final int ROUNDS = 9;

  private MonitoringOverhead() {}

  public static void main(String[] arguments) {
    MarkdownTable.head("slowdown in %", "metrics scraped every second", "metrics and a viewer");
    report("wrfss", 25_000_000);
    report("hybrid", 10_000_000);
  }

  private static void report(String algorithm, long evaluations) {
    Search search =
        Search.of(Benchmark.named("cec2010/C03").problem())
            .algorithm(algorithm)
            .evaluations(evaluations)
            .seed(1);
    watched(search, true);
    double[] scraped = new double[ROUNDS];
    double[] viewed = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      double withMetrics = watched(search, false);
      double alone = Stopwatch.seconds(search::solve);
      scraped[round] = 100 * (withMetrics / alone - 1);
      viewed[round] = 100 * (watched(search, true) / alone - 1);
    }
    MarkdownTable.row(algorithm, MarkdownTable.median(scraped), MarkdownTable.median(viewed));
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

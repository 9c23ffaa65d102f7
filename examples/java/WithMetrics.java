import io.fishschool.problem.Problem;
import io.fishschool.run.Search;
import io.fishschool.sink.metrics.MetricsSink;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;

/** Shows a run in a Micrometer registry. Put your application's own in its place. */
@SuppressWarnings("DefaultPackage")
public final class WithMetrics {
  private WithMetrics() {}

  public static void main(String[] arguments) {
    Problem pen =
        Problem.builder("pen")
            .real("width", 0, 50)
            .real("length", 0, 50)
            .maximize(x -> x[0] * x[1])
            .atMost("fence", x -> 2 * x[0] + 2 * x[1], 40)
            .build();
    MeterRegistry registry = new SimpleMeterRegistry();

    Search.of(pen).seed(7).sink(new MetricsSink(registry)).solve();

    System.out.println("area " + Math.round(registry.get("fss.best.objective").gauge().value()));
  }
}

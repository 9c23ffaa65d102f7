import io.fishschool.event.BestFishUpdated;
import io.fishschool.problem.Problem;
import io.fishschool.run.Search;
import io.fishschool.sink.metrics.MetricsSink;
import io.fishschool.store.RunFolder;
import io.fishschool.stream.Envelope;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Function;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/**
 * A service that sizes beams for its customers, with a simulator that answers over the network.
 * Each job has a folder, so it goes on after a cancel or a restart, and no answer is paid for
 * twice.
 */
@SuppressWarnings("DefaultPackage")
public final class JobService {
  private final Path home;
  private final MeterRegistry registry;
  private final Problem beam;

  /** The simulator gives the mass and the sag of a beam of this width and height. */
  public JobService(
      Path home, MeterRegistry registry, Function<double[], Mono<double[]>> simulator) {
    this.home = home;
    this.registry = registry;
    this.beam =
        Problem.builder("beam")
            .real("width", 1, 5)
            .real("height", 1, 8)
            .monoSimulator(simulator, "mass", "sag")
            .timeout(Duration.ofMinutes(5))
            .minimize(v -> v[2])
            .atMost("stiff", v -> v[3], 1)
            .build();
  }

  /** Begins the job or goes on with it, for as long as someone is subscribed. A cancel stops it. */
  public Flux<Envelope> run(String job) {
    RunFolder folder = folder(job);
    return Flux.defer(
            () ->
                folder.result().isPresent()
                    ? folder.stream()
                    : search(folder).sink(new MetricsSink(registry, "order", job)).stream())
        // Opening a folder reads and writes files, which an event loop must not.
        .subscribeOn(Schedulers.boundedElastic());
  }

  /** What the job has done, and what it does from now on, also if another process runs it. */
  public Flux<Envelope> follow(String job) {
    return folder(job).stream();
  }

  private Search search(RunFolder folder) {
    return folder.holdsRun()
        ? folder.resume(beam)
        : folder.record(Search.of(beam).seed(1).evaluations(60).parallel(4));
  }

  private RunFolder folder(String job) {
    if (!job.matches("[a-z0-9-]{1,40}")) {
      throw new IllegalArgumentException(
          "a job's name is up to 40 small letters, digits and dashes.");
    }
    return RunFolder.at(home.resolve(job));
  }

  public static void main(String[] arguments) throws IOException {
    var service =
        new JobService(
            Files.createTempDirectory("jobs"),
            new SimpleMeterRegistry(),
            x ->
                Mono.just(new double[] {x[0] * x[1], 64 / (x[0] * Math.pow(x[1], 3))})
                    .delayElement(Duration.ofMillis(20)));

    service.run("shelf").take(20).blockLast();
    service
        .run("shelf")
        .filter(it -> it.event() instanceof BestFishUpdated)
        .doOnNext(System.out::println)
        .blockLast();
  }
}

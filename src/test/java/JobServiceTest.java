import static io.fishschool.testing.FssProcess.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.event.EvaluationCompleted;
import io.fishschool.event.Result;
import io.fishschool.event.RunFinished;
import io.fishschool.stream.Envelope;
import io.fishschool.testing.CountedSimulator;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

@Timeout(120)
@SuppressWarnings("DefaultPackage")
class JobServiceTest {
  private final MeterRegistry registry = new SimpleMeterRegistry();
  private final AtomicInteger answersLeft = new AtomicInteger(Integer.MAX_VALUE);
  private final AtomicInteger answered = new AtomicInteger();
  private final AtomicInteger stuck = new AtomicInteger();
  private JobService service;

  @BeforeEach
  void start(@TempDir Path home) {
    service = new JobService(home, registry, this::simulate);
  }

  private Mono<double[]> simulate(double[] x) {
    return answersLeft.getAndDecrement() > 0
        ? Mono.just(CountedSimulator.outputs(x)).doOnNext(it -> answered.incrementAndGet())
        : Mono.<double[]>never()
            .doOnSubscribe(it -> stuck.incrementAndGet())
            .doOnCancel(stuck::decrementAndGet);
  }

  private static Flux<Result> results(Flux<Envelope> job) {
    return job.map(Envelope::event).ofType(RunFinished.class).map(RunFinished::result);
  }

  @Test
  void jobsRunTogetherAndEachHasItsOwnTag() {
    List<String> jobs = List.of("shelf", "bridge", "crane");

    StepVerifier.create(
            results(Flux.fromIterable(jobs).flatMap(service::run))
                .filter(it -> it.best().feasible()))
        .expectNextCount(3)
        .verifyComplete();

    assertThat(jobs)
        .map(job -> registry.get("fss.evaluations").tag("order", job).functionCounter().count())
        .containsOnly(60.0);
  }

  @Test
  void aCancelEndsTheCallsAndTheJobGoesOnWithoutPayingTwice() {
    answersLeft.set(10);
    StepVerifier.create(
            service.run("shelf").filter(it -> it.event() instanceof EvaluationCompleted))
        .expectNextCount(10)
        .then(() -> eventually("4 stuck calls", () -> stuck.get() == 4))
        .thenCancel()
        .verify();
    assertThat(stuck).hasValue(0);
    answersLeft.set(Integer.MAX_VALUE);

    StepVerifier.create(results(service.run("shelf")))
        .assertNext(result -> assertThat(result.evaluations()).isEqualTo(60))
        .verifyComplete();

    assertThat(answered).hasValueLessThanOrEqualTo(60);
    StepVerifier.create(
            service.follow("shelf").filter(it -> it.event() instanceof EvaluationCompleted))
        .expectNextCount(60)
        .verifyComplete();
  }

  @Test
  void aFinishedJobIsReplayedWithoutACall() {
    Result result = results(service.run("shelf")).blockLast();
    answersLeft.set(0);

    StepVerifier.create(results(service.run("shelf").filter(Envelope::replayed)))
        .expectNext(result)
        .verifyComplete();
  }
}

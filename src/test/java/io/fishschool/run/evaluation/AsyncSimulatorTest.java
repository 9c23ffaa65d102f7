package io.fishschool.run.evaluation;

import static io.fishschool.testing.FssProcess.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fishschool.algorithm.Algorithm;
import io.fishschool.algorithm.SearchException;
import io.fishschool.event.EvaluationCompleted;
import io.fishschool.event.Result;
import io.fishschool.event.StopReason;
import io.fishschool.problem.BadInputException;
import io.fishschool.problem.Problem;
import io.fishschool.run.Run;
import io.fishschool.run.Search;
import io.fishschool.store.RunFolder;
import io.fishschool.stream.Envelope;
import io.fishschool.testing.CountedSimulator;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;

@Timeout(120)
class AsyncSimulatorTest {
  private record PendingCall(double[] x, CompletableFuture<double[]> answer) {
    void complete() {
      answer.complete(CountedSimulator.outputs(x));
    }
  }

  private final List<PendingCall> pending = new CopyOnWriteArrayList<>();

  private Problem.Builder held() {
    return CountedSimulator.beam()
        .asyncSimulator(
            x -> {
              var call = new PendingCall(x, new CompletableFuture<>());
              pending.add(call);
              return call.answer();
            },
            "mass",
            "sag");
  }

  private static Search later(Function<double[], Mono<double[]>> code) {
    return Search.of(CountedSimulator.beam().monoSimulator(code, "mass", "sag").build())
        .seed(1)
        .evaluations(40);
  }

  static Stream<Algorithm> wideAlgorithms() {
    return Stream.of(Algorithm.named("hybrid"), Algorithm.named("wrfss").set("fish", 500));
  }

  @ParameterizedTest
  @MethodSource("wideAlgorithms")
  void fiveHundredCallsAreUnderWayOnAHandfulOfThreads(Algorithm algorithm) {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    Search search =
        Search.of(held().build()).algorithm(algorithm).seed(1).evaluations(500).parallel(500);

    try (Run run = search.start()) {
      eventually("500 calls", () -> pending.size() == 500);
      pending.subList(0, 100).forEach(PendingCall::complete);
      eventually("100 answers", () -> run.status().progress() >= 0.2);
      assertThat(Thread.getAllStackTraces().keySet())
          .filteredOn(it -> !before.contains(it))
          .hasSizeLessThanOrEqualTo(4);
      pending.forEach(PendingCall::complete);

      assertThat(run.await().evaluations()).isEqualTo(500);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"hybrid", "wrfss"})
  void itGivesTheBitsOfASimulatorThatBlocks(String algorithm) {
    Search async =
        later(x -> Mono.just(CountedSimulator.outputs(x)).delayElement(Duration.ofMillis(1)));
    Search blocking = Search.of(new CountedSimulator().problem()).seed(1).evaluations(40);

    assertThat(async.algorithm(algorithm).solve()).isEqualTo(blocking.algorithm(algorithm).solve());
  }

  @Test
  void closingCancelsTheCallsUnderWayAndAResumeMakesOnlyThoseAgain(@TempDir Path path) {
    RunFolder folder = RunFolder.at(path);
    Run run = folder.record(Search.of(held().build()).seed(1).evaluations(30).parallel(4)).start();
    eventually("4 calls", () -> pending.size() == 4);
    pending.get(2).complete();
    eventually("a fifth", () -> pending.size() == 5);

    run.close();

    assertThat(run.await())
        .returns(StopReason.REQUESTED, Result::stopReason)
        .returns(1L, Result::evaluations);
    assertThat(pending).filteredOn(call -> call.answer().isCancelled()).hasSize(4);
    var simulator = new CountedSimulator();
    assertThat(folder.resume(simulator.problem()).solve().evaluations()).isEqualTo(30);
    assertThat(simulator.finished)
        .doesNotContain(List.of(pending.get(2).x()[0], pending.get(2).x()[1]));
  }

  @Test
  void aStopWaitsForThem() {
    try (Run run = Search.of(held().build()).seed(1).evaluations(30).parallel(4).start()) {
      eventually("4 calls", () -> pending.size() == 4);

      run.stop();
      pending.forEach(PendingCall::complete);

      assertThat(run.await().evaluations()).isEqualTo(4);
    }
  }

  @Test
  void aCancelOfTheStreamReachesAMono() throws InterruptedException {
    var subscribed = new CountDownLatch(3);
    var cancelled = new CountDownLatch(3);
    Search stuck =
        later(
            x ->
                Mono.<double[]>never()
                    .doOnSubscribe(it -> subscribed.countDown())
                    .doOnCancel(cancelled::countDown));
    Disposable run = stuck.parallel(3).stream().subscribe();
    subscribed.await();

    run.dispose();

    assertThat(cancelled.await(1, TimeUnit.MINUTES)).isTrue();
  }

  private static List<String> statuses(Search search) {
    return search.stream()
        .map(Envelope::event)
        .ofType(EvaluationCompleted.class)
        .map(EvaluationCompleted::status)
        .collectList()
        .block();
  }

  @Test
  void aCallThatTimesOutIsCancelledAndItsPointIsInvalid() {
    Search search = Search.of(held().timeout(Duration.ofMillis(20)).build()).seed(1).evaluations(3);

    assertThat(statuses(search)).containsExactly("timeout", "timeout", "timeout");
    assertThat(pending).hasSize(3).allMatch(call -> call.answer().isCancelled());
    assertThat(statuses(later(x -> Mono.<double[]>never().timeout(Duration.ofMillis(1)))))
        .containsOnly("timeout");
    assertThat(statuses(later(x -> Mono.empty()))).containsOnly("no answer");
  }

  @Test
  void anyOtherFailureEndsTheRunWithItsCause() {
    var cause = new IOException("no licence");

    assertThatThrownBy(later(x -> Mono.error(cause))::solve)
        .isInstanceOf(SearchException.class)
        .cause()
        .isSameAs(cause);
    assertThatThrownBy(later(x -> Mono.just(new double[1])).parallel(2)::solve)
        .hasMessageContaining("its outputs are: mass, sag");
    assertThatThrownBy(
            later(
                    x -> {
                      throw new IllegalStateException("at once");
                    })
                ::solve)
        .hasMessage("at once");
  }

  @Test
  void aTimeoutForCodeThatBlocksIsRefused() {
    assertThatThrownBy(
            CountedSimulator.beam().outputs("mass", "sag").timeout(Duration.ofSeconds(1))::build)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("asyncSimulator");
  }
}

package io.fishschool.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.algorithm.SearchException;
import io.fishschool.event.BestFishUpdated;
import io.fishschool.event.Event;
import io.fishschool.event.Result;
import io.fishschool.event.RunFinished;
import io.fishschool.event.RunStarted;
import io.fishschool.event.StopReason;
import io.fishschool.testing.FssProcess;
import io.fishschool.testing.Problems;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import org.junit.jupiter.api.Test;
import org.reactivestreams.Subscription;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;

class ColdStreamTest {
  private final AtomicLong calls = new AtomicLong();

  private Search search(LongConsumer onCall) {
    return Search.of(
            Problems.box("bowl")
                .minimize(
                    x -> {
                      onCall.accept(calls.incrementAndGet());
                      return Problems.bowl(x);
                    })
                .build())
        .algorithm("wrfss")
        .iterations(50);
  }

  @Test
  void noDemandMeansNoWork() {
    StepVerifier.create(search(call -> {}).events(), 0)
        .thenRequest(1)
        .expectNextMatches(RunStarted.class::isInstance)
        .then(() -> assertThat(calls).hasValue(0))
        .thenRequest(2)
        .expectNextCount(2)
        .then(() -> assertThat(calls).hasValue(30))
        .thenRequest(1)
        .expectNextCount(1)
        .thenCancel()
        .verify();
    assertThat(calls).hasValue(90);
  }

  @Test
  void aCancelEndsTheEvaluationsOfASlowProblemWithinTheBatch() {
    var subscription = new AtomicReference<Subscription>();
    Search slow =
        search(
            call -> {
              LockSupport.parkNanos(200_000);
              if (call == 40) {
                subscription.get().cancel();
              }
            });

    slow.threads(1).events().doOnSubscribe(subscription::set).subscribe();

    assertThat(calls).hasValue(40);
  }

  @Test
  void aCancelEndsTheEvaluatingThreads() {
    var workers = ConcurrentHashMap.<Thread>newKeySet();
    Search slow =
        search(
            call -> {
              workers.add(Thread.currentThread());
              LockSupport.parkNanos(1_000_000);
            });

    slow.threads(4).events().takeUntil(event -> workers.size() > 1).blockLast();

    workers.remove(Thread.currentThread());
    assertThat(workers).isNotEmpty();
    FssProcess.eventually("the workers to end", () -> workers.stream().noneMatch(Thread::isAlive));
  }

  @Test
  void eachSubscriberGetsTheSameRunEvenWithADrawnSeed() {
    Flux<Event> events = search(call -> {}).events();

    assertThat(events.collectList().block()).isEqualTo(events.collectList().block());
    assertThat(calls).hasValue(2 * 3030);
  }

  @Test
  void theResultTheLastEventAndTheLastBestFishAgree() {
    Search search = search(call -> {});
    Result result = search.solve();

    assertThat(search.events().blockLast()).isEqualTo(new RunFinished(result));
    List<Double> bests =
        search
            .events()
            .ofType(BestFishUpdated.class)
            .map(event -> event.best().objective())
            .collectList()
            .block();
    assertThat(bests)
        .isSortedAccordingTo(Comparator.reverseOrder())
        .doesNotHaveDuplicates()
        .endsWith(result.best().objective());
  }

  @Test
  void aFailureFollowsTheLastEvent() {
    Search brittle =
        search(
            call -> {
              if (call > 100) {
                throw new IllegalStateException("broken");
              }
            });

    StepVerifier.create(
            brittle
                .threads(1)
                .events()
                .skipUntil(RunFinished.class::isInstance)
                .cast(RunFinished.class))
        .assertNext(last -> assertThat(last.result().stopReason()).isEqualTo(StopReason.FAILED))
        .verifyError(SearchException.class);
  }

  @Test
  void aFailureGivesTheSameResultOnAnyNumberOfThreads() {
    Search search =
        Search.of(
                Problems.box("trap")
                    .minimize(
                        x -> {
                          if (Problems.bowl(x) < 0.01) {
                            throw new IllegalStateException("trap");
                          }
                          return Problems.bowl(x);
                        })
                    .build())
            .algorithm("wrfss")
            .seed(1);

    List<RunFinished> ends =
        Flux.just(1, 2, 8)
            .concatMap(
                threads ->
                    search.threads(threads).events().ofType(RunFinished.class).onErrorComplete())
            .collectList()
            .block();

    assertThat(ends).hasSize(3).containsOnly(ends.get(0));
    assertThat(ends.get(0).result().failure()).isEqualTo("trap");
  }
}

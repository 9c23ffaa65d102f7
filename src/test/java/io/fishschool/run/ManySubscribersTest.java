package io.fishschool.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.event.Event;
import io.fishschool.event.IterationCompleted;
import io.fishschool.event.RunFinished;
import io.fishschool.event.RunStarted;
import io.fishschool.testing.FssProcess;
import io.fishschool.testing.Problems;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;

@Timeout(120)
class ManySubscribersTest {
  private final Search endless =
      Search.of(Problems.bowl()).algorithm("fss").iterations(1_000_000).pace(20);

  @Test
  void aThousandAreServedByAFewThreadsThatAreNotReactors() throws Exception {
    var watching = new CountDownLatch(1000);
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    try (Run run = endless.start()) {
      List<CompletableFuture<Event>> endings =
          IntStream.range(0, 1000)
              .mapToObj(
                  i ->
                      run.events()
                          .doOnNext(event -> threads.add(Thread.currentThread()))
                          .skipUntil(event -> event instanceof IterationCompleted)
                          .index((number, event) -> arrived(number, event, watching))
                          .last()
                          .toFuture())
              .toList();
      watching.await();
      assertThat(Mono.just(1).subscribeOn(Schedulers.boundedElastic()).block()).isOne();

      run.stop();

      assertThat(endings).map(CompletableFuture::join).containsOnly(new RunFinished(run.await()));
    }
    // The test below may have left idle threads, which serve too.
    assertThat(threads).hasSizeLessThan(200 + Runtime.getRuntime().availableProcessors());
  }

  private static Event arrived(long number, Event event, CountDownLatch watching) {
    if (number == 0) {
      watching.countDown();
    }
    return event;
  }

  @Test
  void thoseThatBlockDelayNoOther() {
    var gate = new Semaphore(0);
    try (Run run = endless.start()) {
      List<CompletableFuture<Event>> blocked =
          IntStream.range(0, 60)
              .mapToObj(
                  i ->
                      run.events()
                          .doOnNext(event -> gate.acquireUninterruptibly())
                          .last()
                          .toFuture())
              .toList();
      FssProcess.eventually("all to block", () -> gate.getQueueLength() == 60);

      Event last = run.events().doOnNext(event -> run.stop()).blockLast();

      assertThat(last).isEqualTo(new RunFinished(run.await()));
      gate.release(1_000_000);
      assertThat(blocked).map(CompletableFuture::join).containsOnly(last);
    }
  }

  @Test
  void oneThatAsksForNothingGetsNothingAndThenTheEnd() {
    try (Run run = endless.start()) {
      StepVerifier.create(run.events(), 1)
          .expectNextMatches(RunStarted.class::isInstance)
          .then(run::close)
          .thenRequest(Long.MAX_VALUE)
          .thenConsumeWhile(event -> !(event instanceof RunFinished))
          .expectNextCount(1)
          .verifyComplete();
    }
  }
}

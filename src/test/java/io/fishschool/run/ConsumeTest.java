package io.fishschool.run;

import static io.fishschool.testing.FssProcess.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.event.BestFishUpdated;
import io.fishschool.event.Event;
import io.fishschool.event.RunFinished;
import io.fishschool.stream.Envelope;
import io.fishschool.testing.EventFold;
import io.fishschool.testing.Problems;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

@Timeout(120)
class ConsumeTest {
  private final Search search =
      Search.of(Problems.fencedBowl()).algorithm("wrfss").seed(2).iterations(400);
  private final List<String> calls = new CopyOnWriteArrayList<>();
  private final List<Event> events = new CopyOnWriteArrayList<>();

  private class NotingSink implements Sink {
    @Override
    public void open(RunStatus run) {
      calls.add("open");
    }

    @Override
    public void accept(Event event) throws Exception {
      events.add(event);
    }

    @Override
    public void flush() {
      calls.add("flush " + events.size());
    }

    @Override
    public void close() {
      calls.add("close");
    }
  }

  @Test
  void aLosslessSinkGetsWhatTheOperatorsLetThrough() {
    Sink sink = new NotingSink();

    search.stream().filter(it -> it.event() instanceof BestFishUpdated).as(sink::consume).block();

    assertThat(events)
        .isEqualTo(search.events().ofType(BestFishUpdated.class).collectList().block());
    assertThat(calls).startsWith("open").endsWith("flush " + events.size(), "close");
  }

  @Test
  void aStalledLatestSinkDoesNotHoldTheStreamUpAndGetsTheNetChange() {
    var streamEnded = new CountDownLatch(1);
    Sink sink =
        new NotingSink() {
          @Override
          public Policy policy() {
            return Policy.LATEST;
          }

          @Override
          public void accept(Event event) throws Exception {
            streamEnded.await();
            super.accept(event);
          }
        };

    SinkStatus status = sink.consume(search.stream().doOnComplete(streamEnded::countDown)).block();

    events.forEach(new EventFold()::check);
    assertThat(events).endsWith(new RunFinished(search.solve()));
    long iterations = events.stream().filter(Event::endsIteration).count();
    assertThat(iterations).isBetween(1L, 2L);
    assertThat(status.skipped()).isEqualTo(401 - iterations);
  }

  @ParameterizedTest
  @EnumSource
  void aSinkThatThrowsIsClosedAndCancelsTheStream(Sink.Policy policy) throws InterruptedException {
    var cancelled = new CountDownLatch(1);
    Sink broken =
        new NotingSink() {
          @Override
          public Policy policy() {
            return policy;
          }

          @Override
          public void accept(Event event) throws IOException {
            throw new IOException("full");
          }
        };

    StepVerifier.create(broken.consume(search.pace(1).stream().doOnCancel(cancelled::countDown)))
        .verifyErrorMessage("full");

    cancelled.await();
    assertThat(calls).containsExactly("open", "close");
  }

  @Test
  void aStreamThatFailsClosesTheSinkBehindItsLastEvent() {
    Flux<Envelope> torn = search.stream().take(5).concatWith(Mono.error(new IOException("torn")));

    StepVerifier.create(new NotingSink().consume(torn)).verifyErrorMessage("torn");

    assertThat(events).hasSize(5);
    assertThat(calls).endsWith("flush 5", "close");
  }

  @Test
  void aCancelClosesTheSink() {
    Disposable consuming = new NotingSink().consume(search.pace(1).stream()).subscribe();
    eventually("the first event", () -> !events.isEmpty());

    consuming.dispose();

    eventually("the sink to close", () -> calls.contains("close"));
  }
}

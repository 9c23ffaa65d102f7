package io.fishschool.run;

import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.fishschool.event.Event;
import io.fishschool.problem.Problem;
import io.fishschool.stream.Envelope;
import io.fishschool.stream.operator.Polling;
import io.fishschool.stream.operator.SubscriberThreads;
import io.fishschool.testing.Problems;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.reactivestreams.Publisher;
import org.reactivestreams.tck.PublisherVerification;
import org.reactivestreams.tck.TestEnvironment;
import org.testng.SkipException;
import reactor.core.publisher.Flux;

/** The Reactive Streams TCK, which is written for TestNG, run on each source of a stream. */
class ReactiveStreamsTckTest {
  private static final class Verification extends PublisherVerification<Event> {
    /** Without links or a valid point, a run has its two ends and one event for each school. */
    private static final Problem VOID =
        Problem.builder("void").real("a", 0, 1).minimize(x -> Double.NaN).build();

    private final Function<Search, Flux<Event>> source;

    Verification(Function<Search, Flux<Event>> source) {
      super(new TestEnvironment(10_000, 50, 20), 300);
      this.source = source;
    }

    @Override
    public Publisher<Event> createPublisher(long elements) {
      Flux<Event> events =
          source.apply(Search.of(VOID).algorithm("fss").iterations(Math.max(0, elements - 3)));
      return elements < 3 ? events.skip(3 - elements) : events;
    }

    @Override
    public Publisher<Event> createFailedPublisher() {
      return source.apply(Search.of(Problems.fencedBowl()).algorithm("fss"));
    }
  }

  @TestFactory
  Stream<DynamicTest> theBareEventsKeepTheRules() {
    return rules(Search::events);
  }

  @TestFactory
  Stream<DynamicTest> theEnvelopesKeepTheRules() {
    return rules(search -> search.stream().map(Envelope::event));
  }

  /** The stream of a hot run, of a sink and of a Kafka topic. */
  @TestFactory
  Stream<DynamicTest> aPolledSourceKeepsTheRules() {
    return rules(
        search ->
            Polling.stream(
                () -> new PausingSource(search.events().toIterable(1).iterator()),
                SubscriberThreads.SHARED));
  }

  private static final class PausingSource implements Polling.Source<Event> {
    private final Iterator<Event> events;
    private long polls;

    PausingSource(Iterator<Event> events) {
      this.events = events;
      // A search that is refused throws here, as a source that cannot be opened does.
      var unused = events.hasNext();
    }

    @Override
    public Event poll() {
      return ++polls % 3 == 0 || ended() ? null : events.next();
    }

    @Override
    public CompletableFuture<?> more() {
      return CompletableFuture.runAsync(() -> {});
    }

    @Override
    public boolean ended() {
      return !events.hasNext();
    }

    @Override
    public void close() {}
  }

  private static Stream<DynamicTest> rules(Function<Search, Flux<Event>> source) {
    return Arrays.stream(PublisherVerification.class.getMethods())
        .filter(rule -> rule.getName().matches("(required|optional|stochastic)_.*"))
        .sorted(Comparator.comparing(Method::getName))
        .map(rule -> dynamicTest(rule.getName(), () -> verify(rule, source)));
  }

  private static void verify(Method rule, Function<Search, Flux<Event>> source) throws Throwable {
    var verification = new Verification(source);
    verification.setUp();
    try {
      rule.invoke(verification);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof SkipException skip) {
        abort(skip.getMessage());
      }
      throw e.getCause();
    }
  }
}

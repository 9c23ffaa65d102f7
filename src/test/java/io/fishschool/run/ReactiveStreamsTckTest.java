package io.fishschool.run;

import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.fishschool.event.Event;
import io.fishschool.problem.Problem;
import io.fishschool.testing.Problems;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.reactivestreams.Publisher;
import org.reactivestreams.tck.PublisherVerification;
import org.reactivestreams.tck.TestEnvironment;
import org.testng.SkipException;
import reactor.core.publisher.Flux;

/** The Reactive Streams TCK, which is written for TestNG, run on the cold stream. */
class ReactiveStreamsTckTest {
  private static final class Verification extends PublisherVerification<Event> {
    /** Without links or a valid point, a run has its two ends and one event for each school. */
    private static final Problem VOID =
        Problem.builder("void").real("a", 0, 1).minimize(x -> Double.NaN).build();

    Verification() {
      super(new TestEnvironment(10_000, 50, 20), 300);
    }

    @Override
    public Publisher<Event> createPublisher(long elements) {
      Flux<Event> events =
          Search.of(VOID).algorithm("fss").iterations(Math.max(0, elements - 3)).events();
      return elements < 3 ? events.skip(3 - elements) : events;
    }

    @Override
    public Publisher<Event> createFailedPublisher() {
      return Search.of(Problems.fencedBowl()).algorithm("fss").events();
    }
  }

  @TestFactory
  Stream<DynamicTest> theColdStreamKeepsTheRules() {
    return Arrays.stream(PublisherVerification.class.getMethods())
        .filter(rule -> rule.getName().matches("(required|optional|stochastic)_.*"))
        .sorted(Comparator.comparing(Method::getName))
        .map(rule -> dynamicTest(rule.getName(), () -> verify(rule)));
  }

  private static void verify(Method rule) throws Throwable {
    var verification = new Verification();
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

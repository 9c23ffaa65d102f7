package io.fishschool.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.fishschool.algorithm.SearchException;
import io.fishschool.event.LeaderLinksChanged;
import io.fishschool.event.Result;
import io.fishschool.problem.Problem;
import io.fishschool.run.Run;
import io.fishschool.run.Search;
import io.fishschool.run.Sink;
import java.util.ArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** What every sink must do. A sink's test extends this, and each test makes one sink. */
public abstract class SinkContract {
  /** A fresh sink for one run. */
  protected abstract Sink newSink() throws Exception;

  /** Asserts that the sink, now closed, shows this result wherever it puts what it learns. */
  protected abstract void assertShows(Result result) throws Exception;

  private static Search search(Problem problem) {
    return Search.of(problem).algorithm("wrfss-e").seed(11).iterations(40).threads(1);
  }

  private void assertTakes(Search search) throws Exception {
    Result result;
    try (Run run = search.sink(newSink()).start()) {
      result = run.result().block();
      assertThat(run.status().sinks())
          .singleElement()
          .satisfies(sink -> assertThat(sink.failure()).isNull());
    }
    assertThat(result).isEqualTo(search.solve());
    assertShows(result);
  }

  @Test
  public void showsTheResultAndDoesNotChangeIt() throws Exception {
    assertTakes(search(Problems.fencedBowl()));
  }

  @Test
  public void takesTheDefaultAlgorithm() throws Exception {
    assertTakes(Search.of(Problems.fencedBowl()).seed(11).evaluations(3000));
  }

  @Test
  public void takesARunOfNoIterations() throws Exception {
    assertTakes(search(Problems.bowl()).iterations(0));
  }

  @Test
  public void takesARunWithoutAValidPoint() throws Exception {
    assertTakes(
        search(
            Problems.box("void")
                .minimize(x -> Double.NaN)
                .equalTo("e", x -> Double.POSITIVE_INFINITY, 0)
                .build()));
  }

  @Test
  public void takesNamesOfAnyText() throws Exception {
    String name = "<b>\"σ\"</b>\\{a=1},\n%s";
    assertTakes(
        search(
            Problem.builder(name)
                .real(name, 0, 1)
                .integer("n", 1, 5)
                .maximize(x -> x[0] * x[1])
                .atMost(name, x -> x[0], 0.5)
                .build()));
  }

  @Test
  public void takesARunThatFailsInItsFirstSchool() throws Exception {
    var calls = new AtomicInteger();
    Problem problem =
        Problems.box("brittle")
            .minimize(
                x -> {
                  if (calls.incrementAndGet() > 5) {
                    throw new IllegalStateException("broken");
                  }
                  return x[0];
                })
            .build();
    var warnings = new ArrayList<String>();
    Search search = search(problem).sink(newSink()).warnings(warnings::add);

    SearchException failure = catchThrowableOfType(SearchException.class, search::solve);

    assertThat(warnings).isEmpty();
    assertShows(failure.result());
  }

  @Test
  public void takesAReplay() throws Exception {
    Search search = search(Problems.fencedBowl());

    Envelopes.play(search.events().collectList().block(), newSink());

    assertShows(search.solve());
  }

  @Test
  public void takesAStreamWithCallsBehindAnOperator() throws Exception {
    Search search = Search.of(new CountedSimulator().problem()).seed(11).evaluations(30);

    search.stream()
        .filter(it -> !(it.event() instanceof LeaderLinksChanged))
        .as(newSink()::consume)
        .block();

    assertShows(search.solve());
  }
}

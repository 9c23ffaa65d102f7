package io.fishschool.store;

import io.fishschool.algorithm.Algorithm;
import io.fishschool.algorithm.SearchException;
import io.fishschool.problem.Problem;
import io.fishschool.run.Search;
import io.fishschool.testing.Problems;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** A problem whose runs can be broken off at an exact evaluation. */
final class InterruptibleRuns {
  private InterruptibleRuns() {}

  static Problem problem() {
    return problem(Long.MAX_VALUE);
  }

  /** It throws once it has been evaluated so often. Part of its box has no values. */
  static Problem problem(long lasts) {
    return unconstrained(lasts)
        .atLeast("fence", x -> x[0], 2)
        .equalTo("level", x -> x[1] + x[2], 1)
        .tolerance(0.01)
        .build();
  }

  /** As {@link #problem(long)}, but without constraints for an algorithm that takes none. */
  static Problem problemFor(Algorithm algorithm, long lasts) {
    return List.of("fss", "wfss").contains(algorithm.id())
        ? unconstrained(lasts).build()
        : problem(lasts);
  }

  private static Problem.Builder unconstrained(long lasts) {
    var calls = new AtomicLong();
    return Problems.box("bowl")
        .integer("n", 0, 5)
        .maximize(
            x -> {
              if (calls.incrementAndGet() > lasts) {
                throw new IllegalStateException("broken off");
              }
              return x[1] > 4 ? Double.NaN : x[3] - Problems.bowl(x);
            });
  }

  /** Runs the search, which must break off. */
  static void breakOff(Search search) {
    try {
      search.threads(1).solve();
    } catch (SearchException expected) {
      return;
    }
    throw new AssertionError("The run ended before it was broken off.");
  }
}

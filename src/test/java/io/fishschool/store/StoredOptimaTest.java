package io.fishschool.store;

import static io.fishschool.store.InterruptibleRuns.breakOff;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fishschool.algorithm.SearchException;
import io.fishschool.event.OptimaChanged;
import io.fishschool.event.Result;
import io.fishschool.problem.Problem;
import io.fishschool.problem.Solution;
import io.fishschool.run.Search;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoredOptimaTest {
  @TempDir Path root;

  /** Four optima, at (±1, ±1). It throws once it has been evaluated so often. */
  private static Problem wells(long lasts) {
    var calls = new AtomicLong();
    return Problem.builder("wells")
        .real("a", -2, 3)
        .real("b", -3, 2)
        .minimize(
            x -> {
              if (calls.incrementAndGet() > lasts) {
                throw new IllegalStateException("broken off");
              }
              return StrictMath.pow(x[0] * x[0] - 1, 2) + StrictMath.pow(x[1] * x[1] - 1, 2);
            })
        .build();
  }

  private static Search search(long lasts) {
    return Search.of(wells(lasts)).optima(10).seed(5).evaluations(6000).threads(1);
  }

  @Test
  void theySurviveResumesAndAReplayTellsOfEach() throws IOException {
    Result unbroken = RunFolder.at(root.resolve("whole")).record(search(Long.MAX_VALUE)).solve();
    RunFolder folder = RunFolder.at(root.resolve("broken"));

    breakOff(folder.record(search(700)));
    breakOff(folder.resume(wells(1500)));
    breakOff(folder.resume(wells(1500)));
    Result resumed = folder.resume(wells(Long.MAX_VALUE)).solve();
    var replayed = new ArrayList<Solution>();
    folder.replay(
        event -> {
          if (event instanceof OptimaChanged change) {
            replayed.removeAll(change.dropped());
            replayed.addAll(change.found());
          }
        });

    assertThat(unbroken.optima()).hasSize(4).containsExactlyInAnyOrderElementsOf(replayed);
    assertThat(resumed).isEqualTo(unbroken);
    assertThat(folder.result()).contains(unbroken);
    assertThat(Folders.log(root.resolve("broken"))).isEqualTo(Folders.log(root.resolve("whole")));
  }

  @Test
  void aRunThatFailsKeepsThoseThatItHadFound() {
    assertThatThrownBy(search(5000)::solve)
        .isInstanceOfSatisfying(
            SearchException.class, e -> assertThat(e.result().optima()).hasSize(4));
  }

  @Test
  void aCountOrAnAlgorithmThatCannotBeUsedIsRefusedInEitherOrder() {
    Search search = Search.of(wells(0));

    assertThatThrownBy(() -> search.optima(0)).hasMessageContaining("from 1 to 10000");
    assertThatThrownBy(() -> search.algorithm("wrfss").optima(3))
        .hasMessageStartingWith("wrfss cannot tell optima apart");
    assertThatThrownBy(() -> search.optima(3).algorithm("wrfss").solve())
        .hasMessageStartingWith("wrfss cannot tell optima apart");
  }
}

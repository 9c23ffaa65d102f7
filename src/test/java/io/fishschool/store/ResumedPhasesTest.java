package io.fishschool.store;

import static io.fishschool.store.InterruptibleRuns.breakOff;
import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.event.Result;
import io.fishschool.problem.Problem;
import io.fishschool.run.Search;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The parts of the hybrid's memory that only some problems use survive a resume too. */
class ResumedPhasesTest {
  @TempDir Path root;

  private static Problem problem(boolean equality, long lasts) {
    var calls = new AtomicLong();
    Problem.Builder builder =
        Problem.builder("ripples")
            .real("a", -9, 9)
            .real("b", -9, 9)
            .real("c", -9, 9)
            .minimize(
                x -> {
                  if (calls.incrementAndGet() > lasts) {
                    throw new IllegalStateException("broken off");
                  }
                  return equality
                      ? StrictMath.sin(3 * x[0]) + StrictMath.sin(4 * x[1]) + x[2] * x[2] / 20
                      : 1
                          + Math.abs(x[0] - x[1])
                          + Math.abs(x[1] + x[2] - 1)
                          + Math.abs(x[2] - 0.3);
                });
    return (equality ? builder.equalTo("sum", x -> x[0] + x[1] + x[2], 1) : builder).build();
  }

  @ParameterizedTest
  @CsvSource({"false, covariancePath", "true, '\"minima\":{\"points\":[{'"})
  void theRunEndsAsAnUnbrokenOne(boolean equality, String stored) throws IOException {
    Search whole = Search.of(problem(equality, Long.MAX_VALUE)).seed(2).evaluations(12_000);
    RunFolder folder = RunFolder.at(root);

    breakOff(folder.record(Search.of(problem(equality, 9_300)).seed(2).evaluations(12_000)));
    String checkpoint = Files.readString(root.resolve("checkpoint.json"));
    Result resumed = folder.resume(problem(equality, Long.MAX_VALUE)).solve();

    assertThat(checkpoint).contains(stored);
    assertThat(resumed).isEqualTo(whole.solve());
  }
}

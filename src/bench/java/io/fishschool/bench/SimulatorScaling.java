package io.fishschool.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fishschool.event.Result;
import io.fishschool.model.ProblemFile;
import io.fishschool.run.Search;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Eight threads against one, on a Python simulator that sleeps for 20 ms. Its start counts too. */
public final class SimulatorScaling {
  private static final int EVALUATIONS = 3000;
  private static final String PROBLEM =
      """
      variables:
        a: {min: -5, max: 5}
        b: {min: -5, max: 5}
        c: {min: -5, max: 5}
        d: {min: -5, max: 5}
      simulator:
        command:
          - python3
          - -c
          - |
            import json, sys, time
            for line in sys.stdin:
                x = list(json.loads(line).values())
                time.sleep(0.02)
                cost = sum(100 * (q - p * p) ** 2 + (1 - p) ** 2 for p, q in zip(x, x[1:]))
                print(json.dumps({"cost": cost, "size": sum(p * p for p in x)}), flush=True)
        outputs: [cost, size]
      minimize: cost
      constraints: [size <= 3]
      """;

  private SimulatorScaling() {}

  public static void main(String[] arguments) {
    MarkdownTable.head("algorithm", "1 thread, s", "8 threads, s", "speed-up", "same result");
    for (String algorithm : List.of("hybrid", "wrfss")) {
      var results = new ArrayList<Result>();
      double one = Stopwatch.seconds(() -> results.add(solve(algorithm, 1)));
      double eight = Stopwatch.seconds(() -> results.add(solve(algorithm, 8)));
      boolean same = results.get(0).equals(results.get(1));
      MarkdownTable.row(algorithm, one, eight, one / eight, same ? "yes" : "NO");
    }
  }

  private static Result solve(String algorithm, int threads) {
    try (ProblemFile file = ProblemFile.read(PROBLEM.getBytes(UTF_8), "sleeper", Path.of(""))) {
      return Search.of(file.problem())
          .algorithm(algorithm)
          .evaluations(EVALUATIONS)
          .seed(1)
          .threads(threads)
          .solve();
    }
  }
}

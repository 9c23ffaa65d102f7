package io.fishschool.cli.option;

import io.fishschool.algorithm.Algorithm;
import io.fishschool.benchmark.Benchmark;
import io.fishschool.catalog.ProblemSource;
import io.fishschool.event.Limits;
import io.fishschool.problem.BadInputException;
import io.fishschool.problem.Problem;
import io.fishschool.problem.Text;
import io.fishschool.run.Search;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What decides a run's result: the algorithm, the seed and the limits. */
public final class SearchOptions {
  @Option(
      names = "--algorithm",
      paramLabel = "ID",
      description = "One of \"fss algorithms\". Default: hybrid.")
  private @Nullable String algorithm;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "A parameter of the algorithm. Repeatable.")
  private List<String> settings = new ArrayList<>();

  @Option(
      names = "--optima",
      paramLabel = "N",
      description = "List up to N distinct optima, from 1 to 10,000, instead of one.")
  private @Nullable Integer optima;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Repeats a run exactly. Default: drawn and reported.")
  private @Nullable Long seed;

  @Option(names = "--iterations", paramLabel = "N", description = "End after so many iterations.")
  private @Nullable Long iterations;

  @Option(
      names = "--evaluations",
      paramLabel = "N",
      description = "Never evaluate more points. Default without a limit: 20,000 per variable.")
  private @Nullable Long evaluations;

  @Option(names = "--time", paramLabel = "TIME", description = "End after this time, such as 8h.")
  private @Nullable Duration time;

  @Option(
      names = "--target",
      paramLabel = "VALUE",
      description = "End at a feasible point this good.")
  private @Nullable Double target;

  @Option(
      names = "--patience",
      paramLabel = "N",
      description = "End after so many evaluations in a row without a real gain.")
  private @Nullable Long patience;

  /** The search, checked against the problem. */
  public Search search(Problem problem) {
    Search search =
        Search.of(problem)
            .algorithm(algorithm())
            .limits(new Limits(iterations, evaluations, time, target, patience));
    // Settings that do not suit the problem are refused before any port or file is opened.
    search.optimizer();
    return seed == null ? search : search.seed(seed);
  }

  /** As {@link #search(Problem)}. Without a limit, a niching benchmark gets its own budget. */
  public Search search(ProblemSource source, Problem problem) {
    Search search = search(problem);
    if (iterations != null || evaluations != null || time != null || !source.builtIn()) {
      return search;
    }
    Benchmark benchmark = Benchmark.named(source.id());
    return benchmark.peaks().isPresent() ? search.evaluations(benchmark.evaluations()) : search;
  }

  Algorithm algorithm() {
    Algorithm chosen = algorithm == null ? Algorithm.all().get(0) : Algorithm.named(algorithm);
    for (String setting : settings) {
      int equals = setting.indexOf('=');
      if (equals < 1) {
        throw new BadInputException(
            "--set takes NAME=VALUE, such as tau=0.1, not " + Text.quote(setting) + ".");
      }
      chosen = chosen.set(setting.substring(0, equals), setting.substring(equals + 1));
    }
    return optima == null ? chosen : chosen.withOptima(optima);
  }
}

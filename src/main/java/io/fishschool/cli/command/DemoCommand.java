package io.fishschool.cli.command;

import io.fishschool.algorithm.Algorithm;
import io.fishschool.catalog.OpenProblem;
import io.fishschool.catalog.ProblemSource;
import io.fishschool.cli.option.RunOptions;
import io.fishschool.run.Search;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * {@code fss demo}. The problem has two variables, so the page can draw it. Under 1% of it is
 * feasible and that part has several local minima, so the school must travel, and then splits.
 */
@Command(
    name = "demo",
    description = "Watch a school solve a problem in the browser, for a minute.")
public final class DemoCommand implements Callable<Integer> {
  private static final int ITERATIONS = 600;
  private static final double ITERATIONS_PER_SECOND = 10;

  @Option(names = "--seed", paramLabel = "N", description = "Picks the run. Default: 13.")
  private long seed = 13;

  @Mixin private RunOptions run = new RunOptions();

  @Override
  public Integer call() {
    // Short steps and a high sigma make the first phase last until a browser is open.
    Algorithm algorithm =
        Algorithm.named("wrfss-p").set("fish", "50").set("sigma", "0.5").set("step-ind", "0.012");
    try (OpenProblem open = new ProblemSource("cec2006/g08", null, null, null).open()) {
      Search search =
          Search.of(open.problem())
              .algorithm(algorithm)
              .seed(seed)
              .iterations(ITERATIONS)
              .pace(ITERATIONS_PER_SECOND);
      return run.executeServed(search, open);
    }
  }
}

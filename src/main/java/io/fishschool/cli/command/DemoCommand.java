package io.fishschool.cli.command;

import io.fishschool.algorithm.Algorithm;
import io.fishschool.catalog.OpenProblem;
import io.fishschool.catalog.ProblemSource;
import io.fishschool.cli.option.RunOptions;
import io.fishschool.cli.syntax.Option;
import io.fishschool.run.Search;
import java.util.concurrent.Callable;

/**
 * {@code fss demo}. The problem has two variables, so the page can draw it. Under 1% of it is
 * feasible and that part has several local minima, so the school must travel, and then splits.
 */
public final class DemoCommand extends Subcommand implements Callable<Integer> {
  private static final int ITERATIONS = 600;
  private static final double ITERATIONS_PER_SECOND = 10;

  private final Option<Long> seed =
      syntax.option("--seed", "N", long.class, "Picks the run. Default: 13.");
  private final RunOptions run = new RunOptions(syntax);

  public DemoCommand() {
    super("Watch a school solve a problem in the browser, for a minute.");
  }

  @Override
  public Integer call() {
    // Short steps and a high sigma make the first phase last until a browser is open.
    Algorithm algorithm =
        Algorithm.named("wrfss-p").set("fish", "50").set("sigma", "0.5").set("step-ind", "0.012");
    try (OpenProblem open = new ProblemSource("cec2006/g08", null, null, null).open()) {
      Search search =
          Search.of(open.problem())
              .algorithm(algorithm)
              .seed(seed.orElse(13L))
              .iterations(ITERATIONS)
              .pace(ITERATIONS_PER_SECOND);
      return run.executeServed(search, open);
    }
  }
}

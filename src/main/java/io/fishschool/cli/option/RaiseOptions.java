package io.fishschool.cli.option;

import io.fishschool.cli.syntax.CommandSyntax;
import io.fishschool.cli.syntax.Option;
import io.fishschool.event.Limits;
import java.time.Duration;

/** The new totals that a resumed run goes on to. */
public final class RaiseOptions {
  private final Option<Long> evaluations;
  private final Option<Long> iterations;
  private final Option<Duration> time;
  private final Option<Long> patience;
  private final Option<Double> target;

  public RaiseOptions(CommandSyntax syntax) {
    evaluations =
        syntax.option(
            "--evaluations",
            "N",
            Long.class,
            "Go on until so many points have been evaluated in all.");
    iterations =
        syntax.option(
            "--iterations", "N", Long.class, "Go on until so many iterations are done in all.");
    time =
        syntax.option(
            "--time",
            "TIME",
            Duration.class,
            "Go on until the run has taken this time in all, such as 2h.");
    patience =
        syntax.option(
            "--patience",
            "N",
            Long.class,
            "Go on until so many evaluations in a row bring no real gain.");
    target =
        syntax.option(
            "--target", "VALUE", Double.class, "Go on until a feasible point is this good.");
  }

  /** The totals, with null for each that is not given. */
  public Limits limits() {
    return new Limits(
        iterations.get(), evaluations.get(), time.get(), target.get(), patience.get());
  }
}

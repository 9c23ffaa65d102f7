package io.fishschool.cli.option;

import io.fishschool.event.Limits;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The new totals that a resumed run goes on to. */
public final class RaiseOptions {
  @Option(
      names = "--evaluations",
      paramLabel = "N",
      description = "Go on until so many points have been evaluated in all.")
  private @Nullable Long evaluations;

  @Option(
      names = "--iterations",
      paramLabel = "N",
      description = "Go on until so many iterations are done in all.")
  private @Nullable Long iterations;

  @Option(
      names = "--time",
      paramLabel = "TIME",
      description = "Go on until the run has taken this time in all, such as 2h.")
  private @Nullable Duration time;

  @Option(
      names = "--patience",
      paramLabel = "N",
      description = "Go on until so many evaluations in a row bring no real gain.")
  private @Nullable Long patience;

  @Option(
      names = "--target",
      paramLabel = "VALUE",
      description = "Go on until a feasible point is this good.")
  private @Nullable Double target;

  /** The totals, with null for each that is not given. */
  public Limits limits() {
    return new Limits(iterations, evaluations, time, target, patience);
  }
}

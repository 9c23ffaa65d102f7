package io.fishschool.cli.option;

import io.fishschool.algorithm.SearchException;
import io.fishschool.catalog.OpenProblem;
import io.fishschool.cli.serve.MonitoringServer;
import io.fishschool.cli.serve.ServeOptions;
import io.fishschool.cli.terminal.ExitStatus;
import io.fishschool.cli.terminal.NextCommand;
import io.fishschool.cli.terminal.Signals;
import io.fishschool.cli.terminal.Terminal;
import io.fishschool.event.Result;
import io.fishschool.event.RunStarted;
import io.fishschool.model.ProblemFile;
import io.fishschool.run.Run;
import io.fishschool.run.Search;
import io.fishschool.run.Sink;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How a search is carried out and watched. None of it changes the result. */
public final class RunOptions {
  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads that evaluate. Default: all cores if the problem is slow, else one.")
  private @Nullable Integer threads;

  @Option(
      names = "--pace",
      paramLabel = "PER_SECOND",
      description = "Slow down to so many iterations a second.")
  private @Nullable Double pace;

  @Mixin public ServeOptions serve = new ServeOptions();

  @Mixin public OutputOptions output = new OutputOptions();

  public @Nullable Integer threads() {
    return threads;
  }

  /** Runs the search to its end or to a signal, prints the result, and returns the exit status. */
  public int execute(Search search, OpenProblem problem, NextCommand next) {
    Search ready = prepare(search);
    List<Sink> sinks = output.sinks();
    try (MonitoringServer monitoring = serve.start()) {
      return execute(ready, problem, sinks, monitoring, next);
    }
  }

  /** As {@link #execute}, and served even without {@code --serve}. */
  public int executeServed(Search search, OpenProblem problem) {
    Search ready = prepare(search);
    List<Sink> sinks = output.sinks();
    try (MonitoringServer monitoring = serve.startAnyway()) {
      return execute(ready, problem, sinks, monitoring, null);
    }
  }

  private Search prepare(Search search) {
    Search threaded = threads == null ? search : search.threads(threads);
    return (pace == null ? threaded : threaded.pace(pace)).warnings(Terminal::error);
  }

  private int execute(
      Search search,
      OpenProblem problem,
      List<Sink> own,
      @Nullable MonitoringServer monitoring,
      @Nullable NextCommand next) {
    var sinks = new ArrayList<>(own);
    if (monitoring != null) {
      sinks.addAll(0, monitoring.sinks(null, problem));
    }
    for (Sink sink : sinks) {
      search = search.sink(sink);
    }
    problem.notices().forEach(Terminal::error);
    problem.onFirstFailure(Terminal::error);
    Signals.listen();
    try (Run run = search.start()) {
      Signals.onSignal(run::stop);
      Result result = await(run);
      output.print(result, problem);
      ProblemFile file = problem.file();
      if (result.failure() != null) {
        Terminal.error("the run failed: " + result.failure());
      } else if (file != null) {
        file.warning().ifPresent(Terminal::error);
      }
      RunStarted opening = run.status().opening();
      if (next != null && opening != null) {
        next.advice(result, opening.limits()).ifPresent(Terminal::say);
      }
      if (monitoring != null) {
        problem.close();
        monitoring.linger();
      }
      return ExitStatus.of(result, run.status());
    }
  }

  private static Result await(Run run) {
    try {
      return run.await();
    } catch (SearchException e) {
      return e.result();
    }
  }
}

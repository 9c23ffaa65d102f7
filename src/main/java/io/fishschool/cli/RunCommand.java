package io.fishschool.cli;

import io.fishschool.catalog.OpenProblem;
import io.fishschool.catalog.ProblemSource;
import io.fishschool.problem.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code fss run}. */
@Command(name = "run", description = "Solve one problem.")
final class RunCommand implements Callable<Integer> {
  @Mixin private ProblemOptions problem = new ProblemOptions();
  @Mixin private SearchOptions search = new SearchOptions();
  @Mixin private RunOptions run = new RunOptions();

  @Override
  public Integer call() throws IOException {
    ProblemSource source = problem.source();
    try (OpenProblem open = source.open()) {
      Path log = run.output.eventsFile();
      if (log != null
          && !source.builtIn()
          && Files.exists(log)
          && Files.isSameFile(log, Path.of(source.id()))) {
        throw new BadInputException(
            "--events " + log + " would overwrite the problem. Name another file.");
      }
      return run.conduct(search.search(open.problem()), open);
    }
  }
}

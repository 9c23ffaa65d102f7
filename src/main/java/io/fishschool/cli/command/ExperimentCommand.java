package io.fishschool.cli.command;

import io.fishschool.cli.option.DataOption;
import io.fishschool.cli.option.EngineOption;
import io.fishschool.cli.serve.ServeOptions;
import io.fishschool.experiment.ExperimentFolder;
import io.fishschool.experiment.plan.Experiment;
import io.fishschool.experiment.plan.ExperimentFile;
import io.fishschool.experiment.plan.ExperimentSource;
import io.fishschool.problem.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code fss experiment}. */
@Command(name = "experiment", description = "Run problems x algorithms x seeds, and compare them.")
public final class ExperimentCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "FILE", description = "The experiment file.")
  private Path file = Path.of("");

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description =
          "A new folder for the results, or that of this experiment if it was interrupted.")
  private Path out = Path.of("");

  @Option(
      names = "--instance",
      paramLabel = "N",
      description = "Generated instance, for entries that name none.")
  private @Nullable Integer instance;

  @Mixin private DataOption data = new DataOption();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Runs at a time. Default: one to a core.")
  private @Nullable Integer threads;

  @Mixin private EngineOption engine = new EngineOption();
  @Mixin private ServeOptions serve = new ServeOptions();

  @Option(
      names = "--sink",
      paramLabel = "NAME[:ARGS]",
      description = "Add a sink to each run. Repeatable.")
  private List<String> sinks = new ArrayList<>();

  @Option(names = "--json", description = "Print the standings as one JSON object.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    if (instance != null && data.anyGiven().isPresent()) {
      throw new BadInputException(
          "--instance and " + data.anyGiven().get() + " rule each other out. Give one.");
    }
    if (instance != null && instance < 1) {
      throw new BadInputException("--instance must be 1 or more, not " + instance + ".");
    }
    Experiment experiment =
        ExperimentFile.read(ExperimentSource.read(file, data.folders(), instance));
    ExperimentFolder.requireNoResults(out);
    return new ExperimentLauncher(engine, threads, serve, sinks, json).execute(experiment, out);
  }
}

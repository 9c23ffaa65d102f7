package io.fishschool.cli.command;

import io.fishschool.cli.option.DataOption;
import io.fishschool.cli.option.EngineOption;
import io.fishschool.cli.serve.ServeOptions;
import io.fishschool.cli.syntax.Option;
import io.fishschool.cli.terminal.Terminal;
import io.fishschool.experiment.ExperimentFolder;
import io.fishschool.experiment.plan.Experiment;
import io.fishschool.experiment.plan.ExperimentFile;
import io.fishschool.experiment.plan.ExperimentSource;
import io.fishschool.problem.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;

/** {@code fss experiment}. */
public final class ExperimentCommand extends Subcommand implements Callable<Integer> {
  private final Supplier<Path> file = syntax.operand("FILE", Path.class, "The experiment file.");
  private final Supplier<Path> out =
      syntax.required(
          "--out",
          "DIR",
          Path.class,
          "A new folder for the results, or that of this experiment if it was interrupted.");
  private final Option<Integer> instance =
      syntax.option(
          "--instance", "N", Integer.class, "Generated instance, for entries that name none.");
  private final DataOption data = new DataOption(syntax);
  private final Option<Integer> threads =
      syntax.option("--threads", "N", Integer.class, "Runs at a time. Default: one to a core.");
  private final EngineOption engine = new EngineOption(syntax);
  private final ServeOptions serve = new ServeOptions(syntax);
  private final Supplier<List<String>> sinks =
      syntax.repeatable(
          "--sink", "NAME[:ARGS]", String.class, "Add a sink to each run. Repeatable.");
  private final Supplier<Boolean> json =
      syntax.flag("--json", "Print the standings as one JSON object.");

  public ExperimentCommand() {
    super("Run problems x algorithms x seeds, and compare them.");
  }

  @Override
  public Integer call() throws IOException {
    if (instance.given() && data.anyGiven().isPresent()) {
      throw new BadInputException(
          "--instance and " + data.anyGiven().get() + " rule each other out. Give one.");
    }
    if (instance.orElse(1) < 1) {
      throw new BadInputException("--instance must be 1 or more, not " + instance.get() + ".");
    }
    Experiment experiment =
        ExperimentFile.read(ExperimentSource.read(file.get(), data.folders(), instance.get()));
    ExperimentFolder.requireNoResults(out.get());
    experiment.source().document().notes().forEach(Terminal::error);
    experiment.notes().forEach(Terminal::error);
    return new ExperimentLauncher(engine, threads.get(), serve, sinks.get(), json.get())
        .execute(experiment, out.get());
  }
}

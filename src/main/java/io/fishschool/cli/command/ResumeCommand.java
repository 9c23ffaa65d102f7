package io.fishschool.cli.command;

import io.fishschool.catalog.OpenProblem;
import io.fishschool.cli.folder.FolderOptions;
import io.fishschool.cli.folder.StoredProblem;
import io.fishschool.cli.option.DataOption;
import io.fishschool.cli.option.EngineOption;
import io.fishschool.cli.option.RaiseOptions;
import io.fishschool.cli.option.RunOptions;
import io.fishschool.cli.terminal.ExitStatus;
import io.fishschool.cli.terminal.NextCommand;
import io.fishschool.cli.terminal.Terminal;
import io.fishschool.event.Limits;
import io.fishschool.event.Result;
import io.fishschool.experiment.ExperimentFolder;
import io.fishschool.problem.Text;
import io.fishschool.store.RunFolder;
import io.fishschool.store.file.Disk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code fss resume}. */
@Command(
    name = "resume",
    description =
        "Go on with a run or an experiment. A higher limit lets a finished run go on too.")
public final class ResumeCommand implements Callable<Integer> {
  @Spec private CommandSpec command = CommandSpec.create();

  @Parameters(index = "0", paramLabel = "DIR", description = "The folder that --out named.")
  private Path path = Path.of("");

  @Mixin private RaiseOptions raise = new RaiseOptions();
  @Mixin private RunOptions run = new RunOptions();
  @Mixin private FolderOptions folderOptions = new FolderOptions();
  @Mixin private DataOption data = new DataOption();
  @Mixin private EngineOption engine = new EngineOption();

  @Override
  public Integer call() throws IOException {
    RunFolder folder = folderOptions.at(path);
    if (!folder.holdsRun() && ExperimentFolder.holdsOne(path)) {
      if (!raise.limits().equals(Limits.NONE)) {
        throw Disk.refusal(
            path,
            "an experiment's limits cannot be raised, as all its runs must have the same. Change"
                + " them in its file, and run that with a new --out.");
      }
      refuse(
          "an experiment",
          "--pace",
          "--events",
          "--full-log",
          "--checkpoint-every",
          "--cec2010-data",
          "--cec2013-data",
          "--cec2017-data");
      return new ExperimentLauncher(
              engine, run.threads(), run.serve, run.output.named(), run.output.json())
          .resume(path);
    }
    refuse("a single run", "--engine");
    Optional<Result> result = folder.result();
    return result.isPresent() && folder.hasLimits(raise.limits())
        ? repeat(result.get(), folder)
        : resume(folder);
  }

  private void refuse(String what, String... options) {
    for (String option : options) {
      if (command.commandLine().getParseResult().hasMatchedOption(option)) {
        throw Disk.refusal(path, option + " does not apply to " + what + ". Leave it out.");
      }
    }
  }

  private int resume(RunFolder folder) throws IOException {
    var stored = new StoredProblem(folder, path);
    run.output.refuseOverwritingFolder(folder);
    run.output.refuseOverwritingProblem(stored.original());
    try (OpenProblem open = stored.reopen(data)) {
      int status =
          run.execute(
              folder.resume(open.problem(), raise.limits(), Terminal::error),
              open,
              NextCommand.resume(path));
      FolderOptions.adviseResume(folder, path);
      return status;
    }
  }

  /** Ends as the run did, so that a script can resume without asking whether it needs to. */
  private int repeat(Result result, RunFolder folder) {
    Terminal.say(
        Text.printable(
            "the run has already finished. To go on, give a higher limit than it has. To see its events: fss replay "
                + path));
    try (OpenProblem open = StoredProblem.toShow(folder, path)) {
      run.output.print(result, open);
    }
    NextCommand.resume(path).advice(result, folder.opening().limits()).ifPresent(Terminal::say);
    return ExitStatus.of(result);
  }
}

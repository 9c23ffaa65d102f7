package io.fishschool.cli.command;

import io.fishschool.catalog.OpenProblem;
import io.fishschool.catalog.ProblemSource;
import io.fishschool.cli.folder.FolderOptions;
import io.fishschool.cli.folder.StoredProblem;
import io.fishschool.cli.option.CallOptions;
import io.fishschool.cli.option.ProblemOptions;
import io.fishschool.cli.option.RunOptions;
import io.fishschool.cli.option.SearchOptions;
import io.fishschool.cli.terminal.NextCommand;
import io.fishschool.run.Search;
import io.fishschool.store.RunFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code fss run}. */
@Command(name = "run", description = "Solve one problem.")
public final class RunCommand implements Callable<Integer> {
  @Spec private CommandSpec command = CommandSpec.create();

  @Mixin private ProblemOptions problem = new ProblemOptions();
  @Mixin private SearchOptions search = new SearchOptions();
  @Mixin private CallOptions calls = new CallOptions();
  @Mixin private RunOptions run = new RunOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Keep the run in this new folder, to resume or replay it.")
  private @Nullable Path out;

  @Mixin private FolderOptions folderOptions = new FolderOptions();

  @Override
  public Integer call() throws IOException {
    ProblemSource source = problem.source();
    try (OpenProblem open = source.open()) {
      RunFolder folder = out == null ? null : folderOptions.at(out);
      run.refuseOverwriting(source.builtIn() ? null : Path.of(source.id()), calls.reused(), folder);
      Search ready = calls.apply(search.search(source, open.problem()));
      if (out == null || folder == null) {
        folderOptions.requireNone();
        List<String> arguments = command.commandLine().getParseResult().originalArgs();
        return run.execute(ready, open, NextCommand.repeat(arguments));
      }
      RunFolder detailed = run.output.fullLog() ? folder.withFullLog() : folder;
      Search recorded = detailed.record(ready, StoredProblem.define(source, open));
      int status = run.execute(recorded, open, NextCommand.resume(out));
      FolderOptions.adviseResume(folder, out);
      return status;
    }
  }
}

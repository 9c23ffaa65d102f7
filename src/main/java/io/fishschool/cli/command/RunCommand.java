package io.fishschool.cli.command;

import io.fishschool.catalog.OpenProblem;
import io.fishschool.catalog.ProblemSource;
import io.fishschool.cli.folder.FolderOptions;
import io.fishschool.cli.folder.StoredProblem;
import io.fishschool.cli.option.CallOptions;
import io.fishschool.cli.option.ProblemOptions;
import io.fishschool.cli.option.RunOptions;
import io.fishschool.cli.option.SearchOptions;
import io.fishschool.cli.syntax.Option;
import io.fishschool.cli.terminal.NextCommand;
import io.fishschool.run.Search;
import io.fishschool.store.RunFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;

/** {@code fss run}. */
public final class RunCommand extends Subcommand implements Callable<Integer> {
  private final ProblemOptions problem = new ProblemOptions(syntax);
  private final SearchOptions search = new SearchOptions(syntax);
  private final CallOptions calls = new CallOptions(syntax);
  private final RunOptions run = new RunOptions(syntax);
  private final Option<Path> out =
      syntax.option(
          "--out", "DIR", Path.class, "Keep the run in this new folder, to resume or replay it.");
  private final FolderOptions folderOptions = new FolderOptions(syntax);

  public RunCommand() {
    super("Solve one problem.");
  }

  @Override
  public Integer call() throws IOException {
    ProblemSource source = problem.source();
    try (OpenProblem open = source.open()) {
      RunFolder folder = out.get() == null ? null : folderOptions.at(out.get());
      run.refuseOverwriting(source.builtIn() ? null : Path.of(source.id()), calls.reused(), folder);
      Search ready = calls.apply(search.search(source, open.problem()));
      if (out.get() == null || folder == null) {
        folderOptions.requireNone();
        return run.execute(ready, open, NextCommand.repeat(arguments()));
      }
      RunFolder detailed = run.output.fullLog() ? folder.withFullLog() : folder;
      Search recorded = detailed.record(ready, StoredProblem.define(source, open));
      int status = run.execute(recorded, open, NextCommand.resume(out.get()));
      FolderOptions.adviseResume(folder, out.get());
      return status;
    }
  }
}

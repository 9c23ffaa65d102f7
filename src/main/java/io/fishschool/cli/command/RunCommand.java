package io.fishschool.cli.command;

import io.fishschool.catalog.OpenProblem;
import io.fishschool.catalog.ProblemSource;
import io.fishschool.cli.folder.FolderOptions;
import io.fishschool.cli.folder.StoredProblem;
import io.fishschool.cli.option.ProblemOptions;
import io.fishschool.cli.option.RunOptions;
import io.fishschool.cli.option.SearchOptions;
import io.fishschool.run.Search;
import io.fishschool.store.RunFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code fss run}. */
@Command(name = "run", description = "Solve one problem.")
public final class RunCommand implements Callable<Integer> {
  @Mixin private ProblemOptions problem = new ProblemOptions();
  @Mixin private SearchOptions search = new SearchOptions();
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
      run.output.refuseOverwritingProblem(source.builtIn() ? null : Path.of(source.id()));
      Search ready = search.search(open.problem());
      if (out == null) {
        folderOptions.requireNone();
        return run.execute(ready, open);
      }
      RunFolder folder = folderOptions.at(out);
      run.output.refuseOverwritingFolder(folder);
      RunFolder detailed = run.output.fullLog() ? folder.withFullLog() : folder;
      int status = run.execute(detailed.record(ready, StoredProblem.define(source, open)), open);
      FolderOptions.adviseResume(folder, out);
      return status;
    }
  }
}

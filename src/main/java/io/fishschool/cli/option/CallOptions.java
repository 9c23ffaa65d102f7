package io.fishschool.cli.option;

import io.fishschool.cli.terminal.Terminal;
import io.fishschool.run.Search;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * What a new run has to work with besides its budget: copies of a simulator, and earlier answers.
 */
public final class CallOptions {
  @Option(
      names = "--parallel",
      paramLabel = "N",
      description = "Keep N evaluations under way, and take their answers as they come.")
  private @Nullable Integer parallel;

  @Option(
      names = "--reuse",
      paramLabel = "FILE",
      description = "Learn from the evaluations in this CSV file, at no cost. Repeatable.")
  private List<Path> reused = new ArrayList<>();

  /** The files that it reads. */
  public List<Path> reused() {
    return reused;
  }

  public Search apply(Search search) {
    Search ready =
        (parallel == null ? search : search.parallel(parallel)).warnings(Terminal::error);
    for (Path file : reused) {
      ready = ready.reuse(file);
    }
    return ready;
  }
}

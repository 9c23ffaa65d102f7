package io.fishschool.cli.option;

import io.fishschool.cli.syntax.CommandSyntax;
import io.fishschool.cli.syntax.Option;
import io.fishschool.cli.terminal.Terminal;
import io.fishschool.run.Search;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/**
 * What a new run has to work with besides its budget: copies of a simulator, and earlier answers.
 */
public final class CallOptions {
  private final Option<Integer> parallel;
  private final Supplier<List<Path>> reused;

  public CallOptions(CommandSyntax syntax) {
    parallel =
        syntax.option(
            "--parallel",
            "N",
            Integer.class,
            "Keep N evaluations under way, and take their answers as they come.");
    reused =
        syntax.repeatable(
            "--reuse",
            "FILE",
            Path.class,
            "Learn from the evaluations in this CSV file, at no cost. Repeatable.");
  }

  /** The files that it reads. */
  public List<Path> reused() {
    return reused.get();
  }

  public Search apply(Search search) {
    Search ready =
        (parallel.get() == null ? search : search.parallel(parallel.get()))
            .warnings(Terminal::error);
    for (Path file : reused.get()) {
      ready = ready.reuse(file);
    }
    return ready;
  }
}

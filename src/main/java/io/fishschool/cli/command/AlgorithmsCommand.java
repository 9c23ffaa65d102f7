package io.fishschool.cli.command;

import io.fishschool.algorithm.Algorithm;
import io.fishschool.algorithm.kernel.Parameter;
import io.fishschool.cli.terminal.Terminal;
import io.fishschool.cli.terminal.TextTable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code fss algorithms}. */
@Command(
    name = "algorithms",
    description = "List the algorithms, with their parameters and defaults.")
public final class AlgorithmsCommand implements Runnable {
  @Parameters(arity = "0..1", paramLabel = "ID", description = "Only this one.")
  private @Nullable String id;

  @Override
  public void run() {
    for (Algorithm algorithm : id == null ? Algorithm.all() : List.of(Algorithm.named(id))) {
      var table = new TextTable("  ");
      for (Parameter parameter : algorithm.definition().parameters()) {
        String narrow =
            parameter.narrow().equals(parameter.wide()) ? "" : " [" + parameter.narrow() + "]";
        table.row(
            parameter.name(),
            parameter.wide() + narrow,
            parameter.description() + " (" + parameter.allowed() + ")");
      }
      Terminal.OUT.println(algorithm.id() + ": " + algorithm.definition().summary() + "\n" + table);
    }
    Terminal.OUT.println(
        "Change one with --set NAME=VALUE. A default in [brackets] holds for problems with an equality.");
  }
}

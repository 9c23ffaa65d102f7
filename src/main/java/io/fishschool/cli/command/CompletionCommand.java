package io.fishschool.cli.command;

import io.fishschool.cli.terminal.ExitStatus;
import io.fishschool.cli.terminal.Terminal;
import io.fishschool.json.IoErrors;
import io.fishschool.problem.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code fss completion}. */
@Command(
    name = "completion",
    description = "Print a script that completes commands and options in bash and zsh.")
public final class CompletionCommand implements Callable<Integer> {
  @Option(names = "--out", paramLabel = "FILE", description = "Write it to this file instead.")
  private @Nullable Path out;

  private final Supplier<CommandLine> allCommands;

  public CompletionCommand(Supplier<CommandLine> allCommands) {
    this.allCommands = allCommands;
  }

  @Override
  public Integer call() throws IOException {
    String script = AutoComplete.bash("fss", allCommands.get()).replace("\r\n", "\n");
    if (out == null) {
      Terminal.OUT.print(script);
    } else {
      try {
        Files.writeString(out, script);
      } catch (IOException e) {
        throw new BadInputException(IoErrors.with(out, "write", e), e);
      }
    }
    return ExitStatus.OK;
  }
}

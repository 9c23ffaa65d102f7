package io.fishschool.cli.command;

import io.fishschool.cli.syntax.Option;
import io.fishschool.cli.terminal.ExitStatus;
import io.fishschool.cli.terminal.Terminal;
import io.fishschool.json.IoErrors;
import io.fishschool.problem.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.AutoComplete;
import picocli.CommandLine;

/** {@code fss completion}. */
public final class CompletionCommand extends Subcommand implements Callable<Integer> {
  private final Option<Path> out =
      syntax.option("--out", "FILE", Path.class, "Write it to this file instead.");

  private final Supplier<CommandLine> allCommands;

  public CompletionCommand(Supplier<CommandLine> allCommands) {
    super("Print a script that completes commands and options in bash and zsh.");
    this.allCommands = allCommands;
  }

  @Override
  public Integer call() throws IOException {
    String script = AutoComplete.bash("fss", allCommands.get()).replace("\r\n", "\n");
    if (out.get() == null) {
      Terminal.OUT.print(script);
    } else {
      try {
        Files.writeString(out.get(), script);
      } catch (IOException e) {
        throw new BadInputException(IoErrors.with(out.get(), "write", e), e);
      }
    }
    return ExitStatus.OK;
  }
}

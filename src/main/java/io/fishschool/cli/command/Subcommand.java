package io.fishschool.cli.command;

import io.fishschool.cli.syntax.CommandSyntax;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/**
 * A command of {@code fss}. Its fields declare its options, and picocli runs it as the {@code
 * Runnable} or {@code Callable} that it also is.
 */
public abstract class Subcommand {
  final CommandSyntax syntax = new CommandSyntax();

  private final String description;
  private @Nullable CommandSpec spec;

  Subcommand(String description) {
    this.description = description;
  }

  /** The command as picocli knows it. */
  public final CommandSpec spec() {
    if (spec == null) {
      spec = CommandSpec.wrapWithoutInspection(this);
      spec.usageMessage().description(description);
      syntax.addTo(spec);
    }
    return spec;
  }

  /** Whether the command line has the option of this name. */
  final boolean given(String option) {
    return parsed().hasMatchedOption(option);
  }

  /** The whole command line, as it was typed. */
  final List<String> arguments() {
    return parsed().originalArgs();
  }

  private ParseResult parsed() {
    return spec().commandLine().getParseResult();
  }
}

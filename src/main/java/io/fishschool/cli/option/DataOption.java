package io.fishschool.cli.option;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the official CEC 2010 data are. */
public final class DataOption {
  @Option(
      names = "--cec2010-data",
      paramLabel = "DIR",
      description = "The CEC 2010 organisers' MAT files. Default: FSS_CEC2010_DATA.")
  private @Nullable Path folder;

  public boolean given() {
    return folder != null;
  }

  /** From the option, else from the environment, else null. */
  public @Nullable Path folder() {
    String fromEnvironment = System.getenv("FSS_CEC2010_DATA");
    return folder != null || fromEnvironment == null || fromEnvironment.isBlank()
        ? folder
        : Path.of(fromEnvironment);
  }
}

package io.fishschool.cli.option;

import io.fishschool.benchmark.Suite;
import io.fishschool.catalog.ProblemSource;
import io.fishschool.problem.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Which problem. */
public final class ProblemOptions {
  @Parameters(
      index = "0",
      paramLabel = "PROBLEM",
      description = "A problem file, or a built-in problem such as cec2010/C06 or cec2006/g07.")
  private String id = "";

  @Option(
      names = "--dimension",
      paramLabel = "D",
      description = "Variables of a CEC 2010 or 2017 problem. Default: 10.")
  private @Nullable Integer dimension;

  @Option(
      names = "--instance",
      paramLabel = "N",
      description =
          "Generated instance of a built-in problem. Default: 1, unless there are official data.")
  private @Nullable Integer instance;

  @Mixin private DataOption data = new DataOption();

  public ProblemSource source() {
    Suite suite = Suite.of(id).orElse(null);
    if (suite == null) {
      return new ProblemSource(id, dimension, instance, null);
    }
    if (instance != null && data.given(suite)) {
      throw new BadInputException(
          "--instance generates an instance and "
              + suite.dataOption()
              + " reads the official one. Give only one.");
    }
    return new ProblemSource(id, dimension, instance, data.folder(suite));
  }
}

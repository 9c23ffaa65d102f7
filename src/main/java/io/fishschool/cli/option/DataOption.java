package io.fishschool.cli.option;

import io.fishschool.benchmark.Suite;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the suites' official data are. */
public final class DataOption {
  @Option(
      names = "--cec2010-data",
      paramLabel = "DIR",
      description = "The CEC 2010 organisers' MAT files. Default: FSS_CEC2010_DATA.")
  private @Nullable Path cec2010;

  @Option(
      names = "--cec2013-data",
      paramLabel = "DIR",
      description = "The CEC 2013 organisers' text files. Default: FSS_CEC2013_DATA.")
  private @Nullable Path cec2013;

  @Option(
      names = "--cec2017-data",
      paramLabel = "DIR",
      description = "The CEC 2017 organisers' text files. Default: FSS_CEC2017_DATA.")
  private @Nullable Path cec2017;

  /** Whether this suite's option is on the command line. */
  public boolean given(Suite suite) {
    return named(suite) != null;
  }

  /** One of the options that are on the command line, if any is. */
  public Optional<String> anyGiven() {
    return Suite.WITH_DATA.stream().filter(this::given).map(Suite::dataOption).findFirst();
  }

  /** From the option, else from the environment, else null. */
  public @Nullable Path folder(Suite suite) {
    String fromEnvironment = System.getenv(suite.dataVariable());
    return given(suite) || fromEnvironment == null || fromEnvironment.isBlank()
        ? named(suite)
        : Path.of(fromEnvironment);
  }

  /** The folder of each suite that has one. */
  public Map<Suite, Path> folders() {
    var folders = new EnumMap<Suite, Path>(Suite.class);
    Suite.WITH_DATA.forEach(suite -> folders.computeIfAbsent(suite, this::folder));
    return folders;
  }

  private @Nullable Path named(Suite suite) {
    return switch (suite) {
      case CEC2006 -> null;
      case CEC2010 -> cec2010;
      case CEC2013 -> cec2013;
      case CEC2017 -> cec2017;
    };
  }
}

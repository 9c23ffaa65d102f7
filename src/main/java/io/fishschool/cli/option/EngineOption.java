package io.fishschool.cli.option;

import io.fishschool.experiment.engine.Engine;
import io.fishschool.experiment.engine.LocalEngine;
import io.fishschool.experiment.spark.SparkEngine;
import io.fishschool.problem.BadInputException;
import io.fishschool.problem.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What carries out an experiment's runs. */
public final class EngineOption {
  private static final int MOST_THREADS = 1024;

  @Option(
      names = "--engine",
      paramLabel = "NAME",
      description =
          "Where an experiment's runs go: local (the default), or spark under spark-submit.")
  private String name = "local";

  /** The engine, for so many runs at a time if that is given. */
  public Engine open(@Nullable Integer threads) {
    if (threads != null && (threads < 1 || threads > MOST_THREADS)) {
      throw new BadInputException(
          "threads must be from 1 to " + MOST_THREADS + ", not " + threads + ".");
    }
    return switch (name) {
      case "local" ->
          new LocalEngine(threads == null ? Runtime.getRuntime().availableProcessors() : threads);
      case "spark" -> spark(threads == null ? Integer.MAX_VALUE : threads);
      default ->
          throw new BadInputException(Text.unknown("engine", name, List.of("local", "spark")));
    };
  }

  private static Engine spark(int mostAtOnce) {
    // spark-submit hands its settings over as system properties.
    if (System.getProperty("spark.master") == null
        || EngineOption.class.getResource("/org/apache/spark/SparkContext.class") == null) {
      throw new BadInputException(
          "--engine spark works only under Spark. Put \"spark-submit --master URL target/fss.jar\""
              + " in the place of \"fss\".");
    }
    return new SparkEngine(mostAtOnce);
  }
}

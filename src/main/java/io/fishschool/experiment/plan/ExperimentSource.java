package io.fishschool.experiment.plan;

import io.fishschool.benchmark.Suite;
import io.fishschool.model.document.Document;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An experiment file, and what the command line adds to it.
 *
 * @param file the file, from whose folder its problem files are found
 * @param document its content
 * @param data the folders of official data, for each entry that names no instance
 * @param instance the generated instance for each entry that names none; it outranks the data
 */
public record ExperimentSource(
    Path file, Document document, Map<Suite, Path> data, @Nullable Integer instance) {

  /**
   * Reads the file.
   *
   * @throws io.fishschool.problem.BadInputException if it cannot be read
   */
  public static ExperimentSource read(
      Path file, Map<Suite, Path> data, @Nullable Integer instance) {
    return new ExperimentSource(file, Document.read(file), data, instance);
  }
}

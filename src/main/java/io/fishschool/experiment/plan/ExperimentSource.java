package io.fishschool.experiment.plan;

import io.fishschool.model.document.Document;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * An experiment file, and what the command line adds to it.
 *
 * @param file the file, from whose folder its problem files are found
 * @param document its content
 * @param cec2010Data the folder of official data, for each entry that names no instance
 * @param instance the generated instance for each entry that names none; it outranks the data
 */
public record ExperimentSource(
    Path file, Document document, @Nullable Path cec2010Data, @Nullable Integer instance) {

  /**
   * Reads the file.
   *
   * @throws io.fishschool.problem.BadInputException if it cannot be read
   */
  public static ExperimentSource read(
      Path file, @Nullable Path cec2010Data, @Nullable Integer instance) {
    return new ExperimentSource(file, Document.read(file), cec2010Data, instance);
  }
}

package io.fishschool.experiment;

import io.fishschool.experiment.plan.Experiment;
import io.fishschool.experiment.plan.ExperimentSource;
import io.fishschool.json.Json;
import io.fishschool.json.JsonValue;
import io.fishschool.problem.BadInputException;
import io.fishschool.problem.Text;
import io.fishschool.store.file.Disk;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Which experiment a folder belongs to. Its version is that of the whole folder, journal included.
 *
 * @param id the start of each run's id
 * @param fingerprint the experiment's
 * @param file the experiment file
 * @param cec2010Data the official data, if it was given
 * @param instance the generated instance, if it was given
 */
record ExperimentManifest(
    String id,
    String fingerprint,
    Path file,
    @Nullable Path cec2010Data,
    @Nullable Integer instance) {
  private static final String FORMAT = "fss-experiment";
  private static final int VERSION = 1;

  static ExperimentManifest of(String id, Experiment experiment) {
    ExperimentSource source = experiment.source();
    Path data = source.cec2010Data();
    return new ExperimentManifest(
        id,
        Fingerprint.of(experiment),
        source.file().toAbsolutePath(),
        data == null ? null : data.toAbsolutePath(),
        source.instance());
  }

  static ExperimentManifest read(Path path) {
    return Disk.read(path, ExperimentManifest::read);
  }

  private static ExperimentManifest read(JsonValue root) {
    if (!root.isObject() || !FORMAT.equals(root.optional("format", JsonValue::string))) {
      throw new BadInputException("fss did not write this file. Choose a new or empty folder.");
    }
    root.upTo(VERSION);
    return new ExperimentManifest(
        root.get("id").string(),
        root.get("fingerprint").string(),
        path(root.get("file")),
        root.optional("cec2010Data", ExperimentManifest::path),
        root.optional("instance", JsonValue::integer));
  }

  private static Path path(JsonValue node) {
    try {
      return Path.of(node.string());
    } catch (InvalidPathException e) {
      throw new BadInputException(Text.quote(node.string()) + " is not a path.", e);
    }
  }

  byte[] bytes() {
    return Disk.line(
        out -> {
          out.writeStartObject()
              .writeStringProperty("format", FORMAT)
              .writeNumberProperty("version", VERSION)
              .writeStringProperty("id", id)
              .writeStringProperty("fingerprint", fingerprint)
              .writeStringProperty("file", file.toString());
          Json.writeIfKnown(out, "cec2010Data", cec2010Data);
          Json.writeIfKnown(out, "instance", instance);
          out.writeEndObject();
        });
  }
}

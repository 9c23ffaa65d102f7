package io.fishschool.experiment;

import io.fishschool.experiment.plan.Experiment;
import io.fishschool.experiment.plan.Source;
import io.fishschool.json.Json;
import io.fishschool.json.Node;
import io.fishschool.json.Trouble;
import io.fishschool.problem.BadInputException;
import io.fishschool.problem.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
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
record Manifest(
    String id,
    String fingerprint,
    Path file,
    @Nullable Path cec2010Data,
    @Nullable Integer instance) {
  private static final String FORMAT = "fss-experiment";
  private static final int VERSION = 1;
  private static final int MOST_BYTES = 1 << 20;

  static Manifest of(String id, Experiment experiment) {
    Source source = experiment.source();
    Path data = source.cec2010Data();
    return new Manifest(
        id,
        experiment.fingerprint(),
        source.file().toAbsolutePath(),
        data == null ? null : data.toAbsolutePath(),
        source.instance());
  }

  static Manifest read(Path path) {
    try (InputStream in = Files.newInputStream(path)) {
      Node root = Node.parse(in.readNBytes(MOST_BYTES));
      if (!root.has("format") || !root.get("format").string().equals(FORMAT)) {
        throw new BadInputException("fss did not write this file. Choose a new or empty folder.");
      }
      root.upTo(VERSION);
      return new Manifest(
          root.get("id").string(),
          root.get("fingerprint").string(),
          Path.of(root.get("file").string()),
          root.optional("cec2010Data", node -> Path.of(node.string())),
          root.optional("instance", Node::integer));
    } catch (BadInputException | InvalidPathException e) {
      throw new BadInputException(Text.printable(path + ": " + Text.cause(e)), e);
    } catch (IOException e) {
      throw new BadInputException(Trouble.with(path, "read", e), e);
    }
  }

  byte[] bytes() {
    return Json.bytes(
        out -> {
          out.writeStartObject()
              .writeStringProperty("format", FORMAT)
              .writeNumberProperty("version", VERSION)
              .writeStringProperty("id", id)
              .writeStringProperty("fingerprint", fingerprint)
              .writeStringProperty("file", file.toString());
          if (cec2010Data != null) {
            out.writeStringProperty("cec2010Data", cec2010Data.toString());
          }
          if (instance != null) {
            out.writeNumberProperty("instance", instance);
          }
          out.writeEndObject().writeRaw('\n');
        });
  }
}

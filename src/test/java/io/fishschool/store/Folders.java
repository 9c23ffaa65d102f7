package io.fishschool.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Looks into run folders without the code under test. */
public final class Folders {
  private Folders() {}

  /** The events' lines of the log, without their envelopes. It must be a whole gzip file. */
  public static List<String> log(Path folder) throws IOException {
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(folder.resolve("events.jsonl.gz")))) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .map(line -> line.replaceFirst(",\"envelope\":\\{\"run\".*", "}"))
          .toList();
    }
  }

  /** The JSON of one of the files. */
  public static JsonNode json(Path folder, String name) throws IOException {
    return JsonMapper.shared().readTree(Files.readString(folder.resolve(name)));
  }

  /** The content of the newest checkpoint. */
  public static JsonNode checkpoint(Path folder) throws IOException {
    return json(folder, "checkpoint.json").required("content");
  }

  /** Edits the newest checkpoint's content, and gives it a checksum that fits. */
  public static void forgeCheckpoint(Path folder, Consumer<ObjectNode> edit) throws IOException {
    ObjectNode content = (ObjectNode) checkpoint(folder);
    edit.accept(content);
    String rest = content + "}\n";
    var crc = new CRC32();
    crc.update(rest.getBytes(UTF_8));
    Files.writeString(
        folder.resolve("checkpoint.json"),
        "{\"version\":1,\"crc32\":" + crc.getValue() + ",\"content\":\n" + rest);
  }

  /** A hash of each file, to show that nothing has changed. */
  public static Map<String, Integer> contents(Path folder) throws IOException {
    var contents = new TreeMap<String, Integer>();
    for (Path file : files(folder)) {
      contents.put(file.getFileName().toString(), Arrays.hashCode(Files.readAllBytes(file)));
    }
    return contents;
  }

  /** Copies the files to a new folder, and returns that. */
  public static Path copy(Path from, Path to) throws IOException {
    Files.createDirectories(to);
    for (Path file : files(from)) {
      Files.copy(file, to.resolve(file.getFileName()));
    }
    return to;
  }

  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }
}

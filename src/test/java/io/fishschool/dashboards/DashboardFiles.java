package io.fishschool.dashboards;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The dashboards and configuration files of the repository, as trees. */
final class DashboardFiles {
  static final Path FOLDER = Path.of("dashboards");

  private DashboardFiles() {}

  /** One file of Grafana's. */
  record Dashboard(String name, JsonNode json) {
    static Dashboard named(String name) {
      return new Dashboard(name, JsonMapper.shared().readTree(FOLDER.resolve(name)));
    }

    Path file() {
      return FOLDER.resolve(name);
    }

    /** The panels that show data, which rows do not. */
    List<JsonNode> panels() {
      return json.get("panels")
          .valueStream()
          .filter(panel -> !text(panel, "/type").equals("row"))
          .toList();
    }

    List<JsonNode> targets() {
      return panels().stream().flatMap(panel -> panel.get("targets").valueStream()).toList();
    }

    List<JsonNode> variables() {
      return json.at("/templating/list").valueStream().toList();
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static List<Dashboard> dashboards() {
    try (Stream<Path> files = Files.list(FOLDER)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".json"))
          .sorted()
          .map(Dashboard::named)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static JsonNode yaml(String file) {
    try {
      Object tree =
          new Load(LoadSettings.builder().build()).loadFromString(Files.readString(Path.of(file)));
      return JsonMapper.shared().valueToTree(tree);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The arguments that compose gives to the command. */
  static List<String> composeCommand() {
    return texts(yaml("docker-compose.yml").at("/services/fss/command"));
  }

  /** The text at a JSON pointer; empty if there is none. */
  static String text(JsonNode node, String pointer) {
    return node.at(pointer).asString("");
  }

  static List<String> texts(JsonNode list) {
    return list.valueStream().map(JsonNode::asString).toList();
  }
}

package io.fishschool.model;

import io.fishschool.model.document.Fields;
import io.fishschool.model.document.Node;
import io.fishschool.model.simulator.SimulatorConfig;
import io.fishschool.problem.Text;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Reads {@code simulator}. */
final class SimulatorSection {
  private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(60);
  private static final int MOST_OUTPUTS = 20_000;

  private SimulatorSection() {}

  /** Declares the outputs' names, and starts nothing. */
  static SimulatorConfig read(
      Node section, Path folder, List<String> variables, Formulas formulas) {
    Fields fields = section.fields("the simulator", "command", "outputs", "timeout");
    List<String> command = command(fields.require("command"));
    Node listed = fields.require("outputs");
    List<Node> items = listed.oneOrMany();
    if (items.isEmpty()) {
      throw listed.error("the simulator has no outputs. List their names, as [mass, stress].");
    }
    if (items.size() > MOST_OUTPUTS) {
      throw listed.error("a simulator may have at most " + MOST_OUTPUTS + " outputs.");
    }
    var outputs = new ArrayList<String>();
    for (Node item : items) {
      String name = item.text("an output of the simulator");
      formulas.declare(
          name, item, "an output of the simulator", "It is an output, and a number must go here.");
      outputs.add(name);
    }
    Duration timeout =
        fields.find("timeout").map(node -> node.duration("the timeout")).orElse(DEFAULT_TIMEOUT);
    return new SimulatorConfig(command, folder, variables, outputs, timeout);
  }

  private static List<String> command(Node node) {
    if (node.isScalar() && !node.isEmpty() && node.text("the command").contains(" ")) {
      throw node.error(
          "no shell splits the command into words. Write it as a list: "
              + Text.quote("[" + node.text("the command").replaceAll(" +", ", ") + "]")
              + ".");
    }
    var words = new ArrayList<String>();
    for (Node item : node.oneOrMany()) {
      String word = words.isEmpty() ? item.text("the program") : item.verbatim("an argument");
      if (word.indexOf(0) >= 0) {
        throw item.error("a command cannot hold the character U+0000.");
      }
      words.add(word);
    }
    if (words.isEmpty()) {
      throw node.error("the command is empty. Write it as a list, such as [python3, sim.py].");
    }
    return words;
  }
}

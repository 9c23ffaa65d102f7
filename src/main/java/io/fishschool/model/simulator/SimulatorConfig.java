package io.fishschool.model.simulator;

import io.fishschool.problem.Text;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * How to start a simulator and talk to it.
 *
 * @param command the program and its arguments
 * @param folder where it runs
 * @param variables the keys of a request, in the order of a point's values
 * @param outputs the keys of an answer
 * @param timeout the longest wait for one answer
 */
public record SimulatorConfig(
    List<String> command,
    Path folder,
    List<String> variables,
    List<String> outputs,
    Duration timeout) {
  /** The command, fit to print. */
  public String commandLine() {
    return Text.printable(String.join(" ", command));
  }
}

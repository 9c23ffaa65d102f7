package io.fishschool.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A simulator in sh, and a problem that minimises its output {@code y}. It notes its processes in
 * the file {@code pids} and its requests in {@code requests}.
 *
 * @param folder where it runs
 */
public record Script(Path folder) {
  /** Answers that {@code y} is {@code x}. */
  public static final String ECHO = "echo \"{\\\"y\\\": $x}\"";

  /** Writes the problem file. The body runs for each request, with the variable in {@code $x}. */
  public Path write(String variable, String timeout, String body) {
    Needs.program("sh");
    try {
      Files.writeString(
          folder.resolve("sim.sh"),
          """
          echo $$ >> pids
          while read -r line; do
            echo "$line" >> requests
            x=${line#*:}; x=${x%%?}
            %s
          done
          """
              .formatted(body));
      return Files.writeString(
          folder.resolve("sim.yaml"),
          """
          variables: {x: %s}
          simulator: {command: [sh, sim.sh], outputs: [y], timeout: %s}
          minimize: y
          """
              .formatted(variable, timeout));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** As {@link #write(String, String, String)}, for x from 1 to 9 and with time to spare. */
  public Path write(String body) {
    return write("{min: 1, max: 9}", "2m", body);
  }

  /** The lines that it has been sent. */
  public List<String> requests() {
    return lines("requests");
  }

  /** Its processes, and any whose id its body has added. */
  public List<String> pids() {
    return lines("pids");
  }

  /** Waits until every process in {@link #pids} has ended. */
  public void awaitEnd() {
    assertThat(pids()).isNotEmpty();
    FssProcess.eventually("the simulator to end", () -> pids().stream().noneMatch(Script::running));
  }

  /** An orphan that nobody reaps is still listed, but has no command any more. */
  public static boolean running(String pid) {
    return ProcessHandle.of(Long.parseLong(pid)).flatMap(it -> it.info().command()).isPresent();
  }

  private List<String> lines(String name) {
    try {
      Path file = folder.resolve(name);
      return Files.exists(file) ? Files.readAllLines(file) : List.of();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

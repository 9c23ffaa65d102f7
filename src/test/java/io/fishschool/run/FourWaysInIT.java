package io.fishschool.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.testing.FssProcess;
import java.io.File;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FourWaysInIT {
  private static final String OPTIONAL =
      ".*/(picocli|jackson|snakeyaml|mfl|kafka|spark|reactor-netty|netty|prometheus)[^/]*jar";

  @Test
  void allGiveTheSameAnswerWithoutTheOptionalLibraries() {
    ProcessBuilder example = FssProcess.java("FourWaysIn");
    List<String> command = example.command();
    int classPath = command.indexOf("-cp") + 1;
    command.set(
        classPath,
        Stream.of(command.get(classPath).split(File.pathSeparator))
            .filter(entry -> !entry.matches(OPTIONAL))
            .collect(Collectors.joining(File.pathSeparator)));

    FssProcess.Outcome outcome = FssProcess.run(example);

    assertThat(outcome.err()).isEmpty();
    assertThat(outcome.out()).hasLineCount(4);
    // The least area is 3 * cbrt(2 * pi * 330^2) = 264.357.
    assertThat(outcome.out().lines().distinct()).singleElement().asString().contains("264.35");
  }
}

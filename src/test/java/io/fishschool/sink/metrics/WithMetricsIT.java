package io.fishschool.sink.metrics;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.testing.FssProcess;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class WithMetricsIT {
  @Test
  void theExampleRunsWithoutPrometheusOnTheClassPath() {
    ProcessBuilder example = FssProcess.java("WithMetrics");
    List<String> command = example.command();
    int at = command.indexOf("-cp") + 1;
    String everything = command.get(at);
    command.set(
        at,
        Arrays.stream(everything.split(File.pathSeparator, -1))
            .filter(entry -> !new File(entry).getName().contains("prometheus"))
            .collect(joining(File.pathSeparator)));

    FssProcess.Outcome outcome = FssProcess.run(example);

    assertThat(command.get(at)).isNotEqualTo(everything);
    assertThat(outcome.out()).as(outcome.err()).isEqualToIgnoringNewLines("area 100");
  }
}

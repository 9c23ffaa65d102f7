package io.fishschool.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.testing.FssProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SurviveACrashIT {
  @Test
  void theExampleEndsTheRunThatAKilledProcessBegan(@TempDir Path folder) throws IOException {
    try (FssProcess killed = FssProcess.start(FssProcess.java("SurviveACrash", folder))) {
      FssProcess.eventually("the run", () -> Files.exists(folder.resolve("run.json")));
    }
    String settings = Files.readString(folder.resolve("run.json"));

    FssProcess.Outcome outcome = FssProcess.run(FssProcess.java("SurviveACrash", folder));

    assertThat(outcome.out()).as(outcome.err()).isEqualToIgnoringNewLines("area 100");
    assertThat(folder.resolve("run.json")).hasContent(settings);
    assertThat(folder.resolve("result.json")).exists();
  }
}

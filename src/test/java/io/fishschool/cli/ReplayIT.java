package io.fishschool.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.event.Result;
import io.fishschool.json.ResultJson;
import io.fishschool.run.Search;
import io.fishschool.sink.log.JsonLinesSink;
import io.fishschool.store.Folders;
import io.fishschool.store.RunFolder;
import io.fishschool.testing.FssProcess;
import io.fishschool.testing.Problems;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The folder is written from Java, so the command has no problem to build and needs none. */
class ReplayIT {
  @TempDir Path home;
  private Path out;
  private Result result;

  @BeforeEach
  void record() {
    out = home.resolve("out");
    Search search = Search.of(Problems.fencedBowl()).algorithm("wrfss-e").seed(1).iterations(200);
    result = RunFolder.at(out).record(search).sink(JsonLinesSink.to(home.resolve("live"))).solve();
  }

  private static String get(int port, String path) throws IOException {
    try (InputStream in = URI.create("http://127.0.0.1:" + port + path).toURL().openStream()) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  @Test
  void theSinksAndThePageGetWhatTheyWouldHaveGotLive() throws IOException {
    Map<String, Integer> before = Folders.contents(out);
    Path events = home.resolve("replayed");
    int port = FssProcess.freePort();

    try (FssProcess fss =
        FssProcess.start(
            "replay", out, "--json", "--events", events, "--serve", port, "--linger", "5m")) {
      FssProcess.eventually("the end", () -> fss.err().contains("serving for another"));

      assertThat(fss.out()).isEqualTo(ResultJson.line(result) + "\n");
      assertThat(events).hasSameBinaryContentAs(home.resolve("live"));
      assertThat(get(port, "/metrics")).containsPattern("fss_iterations_total\\{.*} 200.0");
      assertThat(get(port, "/events")).contains("run-finished", "\"seed\"");
    }
    assertThat(Folders.contents(out)).isEqualTo(before);
  }

  @Test
  void aKilledRunPlaysAsFarAsItGotAndOnlyJavaCanResumeIt() throws IOException {
    Path log = out.resolve("events.jsonl.gz");
    Files.write(log, Arrays.copyOf(Files.readAllBytes(log), (int) Files.size(log) / 2));
    Files.delete(out.resolve("result.json"));

    FssProcess.Outcome played = FssProcess.run("replay", out, "--events", "-");
    FssProcess.Outcome resumed = FssProcess.run("resume", out);

    assertThat(played.err()).contains("the log ends here", "stopped early");
    assertThat(played.out()).contains("\"iteration\":50,").doesNotContain("run-finished");
    assertThat(Files.readString(home.resolve("live"))).startsWith(played.out());
    assertThat(resumed.status()).isEqualTo(2);
    assertThat(resumed.err()).contains("Resume it from Java");
  }
}

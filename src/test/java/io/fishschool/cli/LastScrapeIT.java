package io.fishschool.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.testing.FssProcess;
import io.fishschool.testing.Servers;
import org.junit.jupiter.api.Test;

/** When a served run exits. {@code PrometheusIT} has one whose last scrape comes. */
class LastScrapeIT {
  @Test
  void aRunThatNobodyScrapesDoesNotWait() {
    FssProcess.Outcome outcome =
        FssProcess.run("run", "cec2006/g08", "--evaluations=2000", "--serve=0");

    assertThat(outcome.status()).isZero();
    assertThat(outcome.err()).contains("watch it live").doesNotContain("waiting");
  }

  @Test
  void aRunWhoseScraperHasGoneGivesUpAfterTheTimeThatItStates() throws Exception {
    int port = FssProcess.freePort();
    try (FssProcess run = FssProcess.start("run", "cec2006/g08", "--pace=1", "--serve", port)) {
      Servers.awaitListening(run, port);
      Servers.await(run, "the start", () -> Servers.metrics(port).contains("fss_running"));

      run.process().destroy();

      assertThat(run.await().err()).contains("waiting up to 5 s for a last scrape");
    }
  }
}

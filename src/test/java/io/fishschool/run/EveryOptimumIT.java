package io.fishschool.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.testing.FssProcess;
import org.junit.jupiter.api.Test;

class EveryOptimumIT {
  @Test
  void theExampleListsHimmelblausFourMinima() {
    FssProcess.Outcome outcome = FssProcess.run(FssProcess.java("EveryOptimum"));

    assertThat(outcome.err()).isEmpty();
    assertThat(outcome.out())
        .hasLineCount(4)
        .contains("a=-2.805", "a=-3.779", "a=3.584")
        .containsPattern("a=(3\\.0|2\\.999)");
  }
}

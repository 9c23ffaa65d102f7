package io.fishschool.experiment;

import static io.fishschool.experiment.Examples.parse;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FingerprintTest {
  @Test
  void theFingerprintFollowsTheRunsAndNotTheWording() {
    String yaml = "{problems: [cec2010/C01], algorithms: [{id: wrfss, set: {tau: 0.5}}], runs: 2}";
    String original = Fingerprint.of(parse(yaml));

    assertThat(Fingerprint.of(parse("# a remark\n" + yaml.replace("runs", "name: b, runs"))))
        .isEqualTo(original);
    assertThat(
            new String[] {
              yaml.replace("C01", "C02"),
              yaml.replace("0.5", "0.6"),
              yaml.replace("2}", "3}"),
              yaml.replace("2}", "2, seed: 2}"),
              yaml.replace("2}", "2, target: 0}"),
              yaml.replace("2}", "2, iterations: 9}")
            })
        .extracting(changed -> Fingerprint.of(parse(changed)))
        .doesNotContain(original);
  }
}

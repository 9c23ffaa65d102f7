package io.fishschool.algorithm;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.testing.FssProcess;
import io.fishschool.testing.Needs;
import org.junit.jupiter.api.Test;

class OtherJdkIT {
  @Test
  void everyAlgorithmGivesTheSameBitsOnAnotherJdk() {
    ProcessBuilder other = FssProcess.java(Fingerprints.class.getName());
    other.command().set(0, Needs.otherJava().toString());

    FssProcess.Outcome outcome = FssProcess.run(other);

    assertThat(outcome.out()).as(outcome.err()).isEqualTo(Fingerprints.all());
  }
}

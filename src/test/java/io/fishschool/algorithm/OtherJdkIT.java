package io.fishschool.algorithm;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.testing.Fss;
import io.fishschool.testing.Needs;
import org.junit.jupiter.api.Test;

class OtherJdkIT {
  @Test
  void everyAlgorithmGivesTheSameBitsOnAnotherJdk() {
    ProcessBuilder other = Fss.java(Fingerprints.class.getName());
    other.command().set(0, Needs.otherJava().toString());

    Fss.Outcome outcome = Fss.run(other);

    assertThat(outcome.out()).as(outcome.err()).isEqualTo(Fingerprints.all());
  }
}

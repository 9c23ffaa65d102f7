package io.fishschool.problem.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class DurationsTest {
  @Test
  void aTimeIsWrittenAsUsersWriteIt() {
    assertThat(Durations.text(Duration.ofMinutes(90))).isEqualTo("1h30m");
    assertThat(Durations.text(Duration.ofMillis(250))).isEqualTo("0.25s");
  }

  @Property(seed = "1")
  void aWrittenTimeReadsBack(@ForAll @LongRange(max = 1_000_000_000) long millis) {
    Duration time = Duration.ofMillis(millis);

    assertThat(Durations.parse(Durations.text(time))).contains(time);
  }
}

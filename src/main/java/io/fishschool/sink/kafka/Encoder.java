package io.fishschool.sink.kafka;

import io.fishschool.event.Event;
import io.fishschool.event.IterationCompleted;
import io.fishschool.event.RunStarted;
import io.fishschool.json.EventJson;
import io.fishschool.json.EventJson.Detail;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns one run's events into messages. Every event goes out as its line in the log. The fish are
 * some thirty times that, so they go along only as often as a viewer can use them.
 */
final class Encoder {
  /** With the line and the opening, it stays under Kafka's default limit of 1 MB to a record. */
  private static final int LARGEST_SCHOOL = 800_000;

  private static final long SCHOOL_NANOS = TimeUnit.MILLISECONDS.toNanos(250);
  private static final long OPENING_NANOS = TimeUnit.SECONDS.toNanos(5);

  /** Large schools go more rarely, at no more than 200 kB a second. */
  private static final long NANOS_PER_BYTE = 5000;

  private final String run;
  private final LongSupplier clock;
  private final Consumer<String> warnings;
  private final Sequence sequence = new Sequence();
  private @Nullable String opening;
  private @Nullable IterationCompleted newest;
  private long schoolDue;
  private long openingDue;
  private boolean tooLarge;

  Encoder(String run, LongSupplier clock, Consumer<String> warnings) {
    this.run = run;
    this.clock = clock;
    this.warnings = warnings;
  }

  Message encode(Event event) {
    String line = EventJson.line(event, Detail.SUMMARY);
    long now = clock.getAsLong();
    if (event instanceof RunStarted) {
      opening = line;
      schoolDue = now;
      openingDue = now + OPENING_NANOS;
    }
    String school = school(event, now);
    boolean remind = school != null && now - openingDue >= 0;
    if (remind) {
      openingDue = now + OPENING_NANOS;
    }
    return new Message(run, sequence.next(event), line, school, remind ? opening : null);
  }

  private @Nullable String school(Event event, long now) {
    if (event instanceof IterationCompleted completed) {
      newest = completed;
      // Powers of two give even a run of a few milliseconds a history.
      if (now - schoolDue < 0 && Long.bitCount(event.iteration()) > 1) {
        return null;
      }
    }
    // Only the ending follows an iteration under its number, and a reader's totals need the last.
    if (newest == null || newest.iteration() != event.iteration() || tooLarge) {
      return null;
    }
    String school = EventJson.line(newest, Detail.FULL);
    schoolDue = now + Math.max(SCHOOL_NANOS, school.length() * NANOS_PER_BYTE);
    if (school.length() > LARGEST_SCHOOL) {
      tooLarge = true;
      warnings.accept(
          "the school is too large for a Kafka record. All events are sent, but \"fss watch\" will"
              + " show only how the run begins and ends.");
      return null;
    }
    return school;
  }
}

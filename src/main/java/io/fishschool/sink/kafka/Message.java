package io.fishschool.sink.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fishschool.problem.BadInputException;
import java.time.Duration;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * One record of a topic. The format's version is that of the log, which {@code run-started} states.
 *
 * @param run the key: the run's id
 * @param sequence a header: the event's {@link Sequence} number
 * @param elapsed a header: the time that the run has taken, in milliseconds
 * @param line the value: the event's line in the log
 * @param school a header of some records: the newest {@code iteration-completed} with every fish
 * @param opening a header of a few: the {@code run-started} line, for readers that join late
 */
record Message(
    String run,
    long sequence,
    Duration elapsed,
    String line,
    @Nullable String school,
    @Nullable String opening) {
  private static final String SEQUENCE = "sequence";
  private static final String ELAPSED = "elapsed";
  private static final String SCHOOL = "school";
  private static final String OPENING = "run-started";
  private static final Pattern SEQUENCE_DIGITS = Pattern.compile("\\d{1,18}");
  private static final Pattern MILLIS_DIGITS = Pattern.compile("\\d{1,12}");

  /** The message that the record holds; a {@link BadInputException} if it holds none. */
  static Message of(ConsumerRecord<byte[], byte[]> record) {
    if (record.key() == null || record.value() == null) {
      throw new BadInputException("it lacks a key or a value.");
    }
    return new Message(
        new String(record.key(), UTF_8),
        number(record, SEQUENCE, SEQUENCE_DIGITS),
        Duration.ofMillis(number(record, ELAPSED, MILLIS_DIGITS)),
        new String(record.value(), UTF_8),
        header(record, SCHOOL),
        header(record, OPENING));
  }

  private static long number(ConsumerRecord<?, ?> record, String name, Pattern digits) {
    String text = header(record, name);
    if (text == null || !digits.matcher(text).matches()) {
      throw new BadInputException("it lacks a number in the header \"" + name + "\".");
    }
    return Long.parseLong(text);
  }

  private static @Nullable String header(ConsumerRecord<?, ?> record, String name) {
    Header header = record.headers().lastHeader(name);
    return header == null || header.value() == null ? null : new String(header.value(), UTF_8);
  }

  ProducerRecord<byte[], byte[]> toRecord(String topic) {
    var record = new ProducerRecord<>(topic, run.getBytes(UTF_8), line.getBytes(UTF_8));
    record.headers().add(SEQUENCE, Long.toString(sequence).getBytes(UTF_8));
    record.headers().add(ELAPSED, Long.toString(elapsed.toMillis()).getBytes(UTF_8));
    if (school != null) {
      record.headers().add(SCHOOL, school.getBytes(UTF_8));
    }
    if (opening != null) {
      record.headers().add(OPENING, opening.getBytes(UTF_8));
    }
    return record;
  }
}

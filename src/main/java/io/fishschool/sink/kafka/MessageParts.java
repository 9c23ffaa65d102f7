package io.fishschool.sink.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.fishschool.problem.BadInputException;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;

/**
 * Splits a message that is too large for a record, and joins its parts again. They share a sequence
 * number, and the first has the event's line if that fits. So a reader that knows nothing of parts
 * gets all that it can use, and drops the rest as repeats.
 */
final class MessageParts {
  /** Safely under the default limits of the producer and the broker, both 2^20 or a little more. */
  static final int LARGEST_RECORD = 1_000_000;

  private static final String PART = "part";
  private static final String CONTENT = "content";
  private static final String PLACEHOLDER = "{\"type\":\"part\"}";
  private static final Pattern NUMBER = Pattern.compile("(\\d{1,4})/(\\d{1,4})");

  /** A run that is killed between two parts leaves one message unfinished for ever. */
  private static final int MOST_UNFINISHED = 256;

  private record Sender(int partition, String run) {}

  private static final class Unfinished {
    final ByteArrayOutputStream content = new ByteArrayOutputStream();
    int nextPart;
  }

  private final Map<Sender, Unfinished> unfinished = new LinkedHashMap<>();

  /** The message as one record, or as several if it must be. */
  static List<ProducerRecord<byte[], byte[]>> split(Message message, String topic) {
    ProducerRecord<byte[], byte[]> whole = message.toRecord(topic);
    long size = whole.value().length;
    for (Header header : whole.headers()) {
      size += header.value().length;
    }
    if (size <= LARGEST_RECORD) {
      return List.of(whole);
    }
    String school = requireNonNullElse(message.school(), "");
    String opening = requireNonNullElse(message.opening(), "");
    byte[] content = String.join("\n", message.line(), school, opening).getBytes(UTF_8);
    int last = (content.length + LARGEST_RECORD - 1) / LARGEST_RECORD;
    var parts = new ArrayList<ProducerRecord<byte[], byte[]>>();
    for (int part = 0; part <= last; part++) {
      boolean withLine = part == 0 && whole.value().length <= LARGEST_RECORD;
      var record =
          message.with(withLine ? message.line() : PLACEHOLDER, null, null).toRecord(topic);
      int from = Math.max(0, part - 1) * LARGEST_RECORD;
      int to = Math.min(content.length, part * LARGEST_RECORD);
      record.headers().add(PART, (part + "/" + last).getBytes(UTF_8));
      record.headers().add(CONTENT, Arrays.copyOfRange(content, from, to));
      parts.add(record);
    }
    return parts;
  }

  /**
   * The message that this record holds or completes.
   *
   * @throws BadInputException if the record is not one of ours
   */
  Optional<Message> join(ConsumerRecord<byte[], byte[]> record) {
    Message message = Message.of(record);
    String label = Message.header(record, PART);
    if (label == null) {
      return Optional.of(message);
    }
    Matcher number = NUMBER.matcher(label);
    Header content = record.headers().lastHeader(CONTENT);
    if (!number.matches() || content == null || content.value() == null) {
      throw new BadInputException("it is a part without a number or a content.");
    }
    var sender = new Sender(record.partition(), message.run());
    int part = Integer.parseInt(number.group(1));
    Unfinished soFar = part == 0 ? new Unfinished() : unfinished.get(sender);
    unfinished.remove(sender);
    if (soFar == null || soFar.nextPart++ != part) {
      // The reader began after the first part.
      return Optional.empty();
    }
    soFar.content.writeBytes(content.value());
    if (part == Integer.parseInt(number.group(2))) {
      return Optional.of(joined(message, soFar.content.toString(UTF_8)));
    }
    unfinished.put(sender, soFar);
    if (unfinished.size() > MOST_UNFINISHED) {
      unfinished.remove(unfinished.keySet().iterator().next());
    }
    return Optional.empty();
  }

  private static Message joined(Message last, String content) {
    String[] lines = content.split("\n", -1);
    if (lines.length != 3) {
      throw new BadInputException("its parts do not make three lines.");
    }
    return last.with(
        lines[0], lines[1].isEmpty() ? null : lines[1], lines[2].isEmpty() ? null : lines[2]);
  }
}

package io.fishschool.sink.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MessagePartsTest {
  private final Message large =
      new Message("a", 7, Duration.ZERO, "{}", "line", "s".repeat(2_500_000), "opening");

  private static List<ConsumerRecord<byte[], byte[]>> records(Message message) {
    return MessageParts.split(message, "t").stream()
        .map(
            sent -> {
              var record = new ConsumerRecord<>("t", 0, 0, sent.key(), sent.value());
              sent.headers().forEach(record.headers()::add);
              return record;
            })
        .toList();
  }

  private static List<Message> joined(Stream<ConsumerRecord<byte[], byte[]>> records) {
    var parts = new MessageParts();
    return records.flatMap(record -> parts.join(record).stream()).toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 333_332, 333_333, 333_334, 666_666, 1_000_000})
  void aLineOfAnyLengthInBytesFitsAndComesBack(int letters) {
    Message message = large.with("魚".repeat(letters), null, null);

    assertThat(records(message))
        .allMatch(
            it ->
                it.value().length
                        + Stream.of(it.headers().toArray())
                            .mapToInt(header -> header.value().length)
                            .sum()
                    < 1_001_000);
    assertThat(joined(records(message).stream())).containsExactly(message);
  }

  @Test
  void aReaderThatKnowsNoPartsGetsTheLineFirstAndThenRepeats() {
    assertThat(new String(records(large).get(0).value(), UTF_8)).isEqualTo("line");
    assertThat(records(large)).hasSize(4).allMatch(it -> Message.of(it).sequence() == 7);
  }

  @Test
  void aMessageThatLacksItsFirstOrLastPartsIsLeftOutAndItsRepeatIsRead() {
    List<ConsumerRecord<byte[], byte[]>> parts = records(large);

    assertThat(
            joined(
                Stream.of(parts.subList(2, 4), parts.subList(0, 2), parts).flatMap(List::stream)))
        .containsExactly(large);
  }
}

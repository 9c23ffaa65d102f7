package io.fishschool.sink.kafka;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;

/** Reads every partition of a topic, which need not exist yet. One thread uses it at a time. */
final class TopicReader {
  private static final Duration POLL = Duration.ofMillis(500);

  private final Address address;
  private final Decoder decoder;
  private final Consumer<byte[], byte[]> consumer;
  private final Queue<RunEvent> ready = new ArrayDeque<>();

  /** Connects, or throws a {@code BadInputException}. */
  TopicReader(Address address, boolean fromNow, Decoder decoder) {
    this.address = address;
    this.decoder = decoder;
    this.consumer = Clients.consumer(address);
    try {
      assign();
      if (fromNow) {
        consumer.endOffsets(consumer.assignment()).forEach(consumer::seek);
      }
    } catch (InterruptException cancelled) {
      // The thread stays interrupted, so the first call of next() ends the reading.
    } catch (KafkaException e) {
      close();
      throw Clients.refusal(address, e);
    }
  }

  /** Waits for the next event; empty if the thread is interrupted, which is how a cancel comes. */
  Optional<RunEvent> next() {
    while (ready.isEmpty()) {
      try {
        poll();
      } catch (RetriableException away) {
        // The broker is away. The call has waited for it, so this loop does not spin.
      } catch (InterruptException | InterruptedException cancelled) {
        Thread.currentThread().interrupt();
        return Optional.empty();
      } catch (KafkaException e) {
        throw new IllegalStateException(Clients.describeFailure(address, e), e);
      }
    }
    return Optional.of(ready.remove());
  }

  private void poll() throws InterruptedException {
    assign();
    if (consumer.assignment().isEmpty()) {
      Thread.sleep(POLL.toMillis());
      return;
    }
    for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
      ready.addAll(decoder.decode(record));
    }
  }

  /** The client answers from its own metadata once it has some, so asking at each poll is free. */
  private void assign() {
    List<TopicPartition> all =
        consumer.partitionsFor(address.topic()).stream()
            .map(it -> new TopicPartition(it.topic(), it.partition()))
            .toList();
    if (all.size() > consumer.assignment().size()) {
      consumer.assign(all);
    }
  }

  void close() {
    Clients.uninterrupted(() -> consumer.close(CloseOptions.timeout(Duration.ZERO)));
  }
}

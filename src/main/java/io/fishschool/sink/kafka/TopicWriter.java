package io.fishschool.sink.kafka;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Writes one run's messages, and waits without end for a broker that is away. All that it holds
 * meanwhile is the producer's bounded buffer.
 */
final class TopicWriter implements AutoCloseable {
  private static final long OUTAGE_SECONDS = 5;

  private final Address address;
  private final Producer<byte[], byte[]> producer;
  private final Consumer<String> warnings;
  private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
  private @Nullable Future<RecordMetadata> newest;
  private boolean unreachable;

  /** That of the first record. By its key alone, a run would move when partitions are added. */
  private @Nullable Integer partition;

  TopicWriter(Address address, Producer<byte[], byte[]> producer, Consumer<String> warnings) {
    this.address = address;
    this.producer = producer;
    this.warnings = warnings;
  }

  void send(Message message) throws IOException {
    for (ProducerRecord<byte[], byte[]> part : MessageParts.split(message, address.topic())) {
      var record =
          new ProducerRecord<>(part.topic(), partition, part.key(), part.value(), part.headers());
      while (!offer(record)) {
        reportOutage();
        flush();
      }
      // The first record goes alone. A partition that is just being made may refuse one batch and
      // take the next, and the refused one can then never be stored (KAFKA-15591).
      if (partition == null) {
        flush();
      }
    }
  }

  /** False if the producer found no room or no broker in time, and so took nothing. */
  private boolean offer(ProducerRecord<byte[], byte[]> record) throws IOException {
    Thread sender = Thread.currentThread();
    var refused = new AtomicReference<@Nullable Exception>();
    try {
      Future<RecordMetadata> receipt =
          producer.send(
              record,
              (stored, e) -> {
                // The producer reports a record that it did not take on the sender's own thread.
                boolean again = e instanceof TimeoutException && Thread.currentThread() == sender;
                (again ? refused : failure).compareAndSet(null, e);
              });
      if (refused.get() == null) {
        newest = receipt;
      }
    } catch (KafkaException e) {
      failure.compareAndSet(null, e);
    }
    throwFailure();
    return refused.get() == null;
  }

  /** Waits until the broker has stored all. Within a partition the newest is last. */
  void flush() throws IOException {
    throwFailure();
    while (newest != null) {
      try {
        partition = newest.get(OUTAGE_SECONDS, TimeUnit.SECONDS).partition();
        newest = null;
        reportRecovery();
      } catch (java.util.concurrent.TimeoutException e) {
        reportOutage();
      } catch (ExecutionException e) {
        failure.compareAndSet(null, e);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        failure.compareAndSet(null, e);
      }
      throwFailure();
    }
  }

  private void throwFailure() throws IOException {
    Exception cause = failure.get();
    if (cause != null) {
      throw new IOException(Clients.describeFailure(address, cause), cause);
    }
  }

  private void reportOutage() {
    if (!unreachable) {
      unreachable = true;
      warnings.accept(
          "Kafka at " + address + " does not answer. The run waits, and loses nothing.");
    }
  }

  private void reportRecovery() {
    if (unreachable) {
      unreachable = false;
      warnings.accept("Kafka at " + address + " answers again.");
    }
  }

  /** Gives up what has not been flushed. */
  @Override
  public void close() {
    Clients.uninterrupted(() -> producer.close(Duration.ZERO));
  }
}

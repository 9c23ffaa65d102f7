package io.fishschool.sink.kafka;

import io.fishschool.stream.Envelope;
import io.fishschool.stream.operator.Polling;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;

/** Reads every partition of a topic, which need not exist yet, and never waits for the broker. */
final class TopicReader implements Polling.Source<Envelope> {
  private static final long POLL_MILLIS = 10;

  /** A topic that has been silent for a second is polled only so often. */
  private static final long QUIET_POLL_MILLIS = 100;

  private static final long SECOND = 1_000_000_000;

  private final Address address;
  private final Decoder decoder;
  private final PartitionMerger merger;
  private final Consumer<byte[], byte[]> consumer;
  private final Queue<Envelope> ready = new ArrayDeque<>();
  private long activeAt = System.nanoTime();
  private long assignedAt = activeAt - SECOND;
  private long pauseMillis;
  private boolean fetched;
  private boolean closed;

  /** With {@code fromNow} it connects at once, or throws a {@code BadInputException}. */
  TopicReader(
      Address address,
      boolean fromNow,
      boolean withCalls,
      java.util.function.Consumer<String> warnings) {
    this.address = address;
    this.decoder = new Decoder(address.topic(), withCalls, warnings);
    this.merger = new PartitionMerger(System::nanoTime, warnings);
    this.consumer = Clients.consumer(address);
    try {
      if (fromNow) {
        assign(consumer.partitionsFor(address.topic()));
        consumer.endOffsets(consumer.assignment()).forEach(consumer::seek);
      }
      // The client keeps up with the partitions of a topic only if it reads one of them.
      if (consumer.assignment().isEmpty()) {
        consumer.assign(List.of(new TopicPartition(address.topic(), 0)));
      }
    } catch (KafkaException e) {
      close();
      throw Clients.refusal(address, e);
    }
  }

  /** It pauses after each fetch's records, so that other subscribers get a turn. */
  @Override
  public synchronized @Nullable Envelope poll() {
    while (ready.isEmpty() && !closed) {
      Fetched next = merger.poll();
      if (next != null) {
        ready.addAll(decoder.decode(next));
      } else if (fetched) {
        break;
      } else {
        fetched = true;
        fetch();
      }
    }
    return ready.poll();
  }

  @Override
  public synchronized CompletableFuture<?> more() {
    fetched = false;
    return new CompletableFuture<>().completeOnTimeout(true, pauseMillis, TimeUnit.MILLISECONDS);
  }

  private void fetch() {
    long now = System.nanoTime();
    try {
      ConsumerRecords<byte[], byte[]> records = consumer.poll(Duration.ZERO);
      for (ConsumerRecord<byte[], byte[]> record : records) {
        decoder.read(record).ifPresent(merger::add);
      }
      if (now - assignedAt >= SECOND / 2 || !records.isEmpty()) {
        assignedAt = now;
        findPartitions();
      }
      if (reportPartitions() || !records.isEmpty()) {
        activeAt = now;
      }
      pauseMillis =
          !records.isEmpty() ? 0 : now - activeAt < SECOND ? POLL_MILLIS : QUIET_POLL_MILLIS;
    } catch (RetriableException away) {
      pauseMillis = QUIET_POLL_MILLIS;
    } catch (KafkaException e) {
      throw new IllegalStateException(Clients.describeFailure(address, e), e);
    }
  }

  /** Returns whether some partition has more to fetch. */
  private boolean reportPartitions() {
    boolean behind = false;
    for (TopicPartition partition : consumer.assignment()) {
      OptionalLong lag = consumer.currentLag(partition);
      merger.report(partition.partition(), lag.orElse(1) <= 0);
      if (merger.full(partition.partition())) {
        consumer.pause(List.of(partition));
      } else {
        consumer.resume(List.of(partition));
        behind |= lag.orElse(0) > 0;
      }
    }
    return behind;
  }

  private void findPartitions() {
    try {
      assign(consumer.partitionsFor(address.topic(), Duration.ZERO));
    } catch (RetriableException unknown) {
      // The client answers from its own metadata, and has none of this topic yet.
    }
  }

  private void assign(List<PartitionInfo> all) {
    if (all.size() > consumer.assignment().size()) {
      consumer.assign(
          all.stream().map(it -> new TopicPartition(it.topic(), it.partition())).toList());
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    Clients.uninterrupted(() -> consumer.close(CloseOptions.timeout(Duration.ZERO)));
  }
}

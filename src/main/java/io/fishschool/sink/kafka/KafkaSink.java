package io.fishschool.sink.kafka;

import static java.util.Objects.requireNonNull;

import io.fishschool.event.Event;
import io.fishschool.run.RunStatus;
import io.fishschool.run.Sink;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Sends every event of one run to a topic. */
final class KafkaSink implements Sink {
  private final Address address;
  private final AtomicBoolean reached;
  private @Nullable Encoder encoder;
  private @Nullable TopicWriter writer;

  /** Once a broker has been reached, its silence at a run's start is an outage and not a slip. */
  KafkaSink(Address address, AtomicBoolean reached) {
    this.address = address;
    this.reached = reached;
  }

  @Override
  public String name() {
    return "kafka";
  }

  @Override
  public void open(RunStatus run) {
    encoder = new Encoder(run.id(), System::nanoTime, run::warn);
    try {
      writer = new TopicWriter(address, Clients.producer(address), run::warn);
      if (!reached.get()) {
        writer.check();
        reached.set(true);
      }
    } catch (KafkaException e) {
      throw Clients.refusal(address, e);
    }
  }

  @Override
  public void accept(Event event) throws IOException {
    requireNonNull(writer).send(requireNonNull(encoder).encode(event));
  }

  @Override
  public void flush() throws IOException {
    requireNonNull(writer).flush();
  }

  @Override
  public void close() throws IOException {
    try (TopicWriter open = requireNonNull(writer)) {
      open.flush();
    }
  }
}

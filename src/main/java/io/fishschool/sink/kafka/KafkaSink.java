package io.fishschool.sink.kafka;

import static java.util.Objects.requireNonNull;

import io.fishschool.event.Event;
import io.fishschool.run.RunStatus;
import io.fishschool.run.Sink;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Sends every event of one run to a topic. */
final class KafkaSink implements Sink {
  private final Address address;
  private final Runnable connect;
  private @Nullable Encoder encoder;
  private @Nullable TopicWriter writer;

  /** {@code connect} throws if the run must not start. */
  KafkaSink(Address address, Runnable connect) {
    this.address = address;
    this.connect = connect;
  }

  @Override
  public String name() {
    return "kafka";
  }

  @Override
  public void open(RunStatus run) {
    encoder = new Encoder(run.id(), run::elapsed, run::warn);
    connect.run();
    writer = new TopicWriter(address, Clients.producer(address), run::warn);
  }

  @Override
  public void accept(Event event) throws IOException {
    Optional<Message> message = requireNonNull(encoder).encode(event);
    if (message.isPresent()) {
      requireNonNull(writer).send(message.get());
    }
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

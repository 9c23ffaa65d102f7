package io.fishschool.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.serialization.StringDeserializer;

/** A real Kafka broker in a process of its own, on loopback. Its topics have three partitions. */
public final class Broker {
  /** A record, as any consumer sees it. */
  public record Stored(String key, long sequence, String value) {}

  private static Broker shared;

  private final int port = FssProcess.freePort();
  private final int guardedPort = FssProcess.freePort();
  private final Path settings;
  private final Path patience;
  private FssProcess process;

  /** The one broker of this JVM, since a start is slow. It ends with the JVM. */
  public static synchronized Broker shared() throws Exception {
    if (shared == null) {
      shared = new Broker(Files.createTempDirectory(Servers.home("kafka"), "broker"));
      Runtime.getRuntime().addShutdownHook(new Thread(shared::kill));
    }
    return shared;
  }

  private Broker(Path folder) throws Exception {
    settings = folder.resolve("broker.properties");
    patience = folder.resolve("patience.properties");
    Files.writeString(patience, "max.block.ms=120000\ndefault.api.timeout.ms=120000\n");
    Files.writeString(settings, settings(folder.resolve("data")));
    FssProcess.Outcome format =
        FssProcess.run(
            java(
                "kafka.tools.StorageTool",
                "format",
                "--standalone",
                "--config",
                settings,
                "--cluster-id=" + Uuid.randomUuid()));
    assertThat(format.status()).as(format.toString()).isZero();
    start();
  }

  private String settings(Path data) {
    int controller = FssProcess.freePort();
    String listeners =
        "PLAINTEXT://127.0.0.1:%d,SASL_PLAINTEXT://127.0.0.1:%d,CONTROLLER://127.0.0.1:%d"
            .formatted(port, guardedPort, controller);
    return """
        process.roles=broker,controller
        node.id=1
        listeners=%1$s
        advertised.listeners=%1$s
        controller.listener.names=CONTROLLER
        controller.quorum.bootstrap.servers=127.0.0.1:%2$d
        listener.security.protocol.map=\\
          PLAINTEXT:PLAINTEXT,SASL_PLAINTEXT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT
        sasl.enabled.mechanisms=PLAIN
        listener.name.sasl_plaintext.plain.sasl.jaas.config=\\
          org.apache.kafka.common.security.plain.PlainLoginModule required user_fish="plankton";
        log.dirs=%3$s
        num.partitions=3
        log.index.size.max.bytes=65536
        log.cleaner.dedupe.buffer.size=2097152
        broker.heartbeat.interval.ms=500
        broker.session.timeout.ms=4000
        """
        .formatted(listeners, controller, data.toString().replace('\\', '/'));
  }

  private static ProcessBuilder java(String mainClass, Object... arguments) {
    return Servers.java("kafka", List.of(), mainClass, arguments);
  }

  /** Starts it, with the data that it had, and waits until it serves. */
  public void start() throws Exception {
    process = FssProcess.start(java("kafka.Kafka", settings));
    try {
      Servers.awaitListening(process, port);
      try (Admin admin = Admin.create(Map.of("bootstrap.servers", brokers()))) {
        FssProcess.eventually("the broker", () -> !admin.describeCluster().nodes().get().isEmpty());
      }
    } catch (RuntimeException | Error e) {
      kill();
      throw e;
    }
  }

  /** Ends it as a crash would. */
  public void kill() {
    process.close();
  }

  /** Its {@code HOST:PORT}. */
  public String brokers() {
    return "127.0.0.1:" + port;
  }

  /** The {@code HOST:PORT} that admits only the user "fish", with the password "plankton". */
  public String guardedBrokers() {
    return "127.0.0.1:" + guardedPort;
  }

  /** A topic's address, with time-outs long enough for a busy machine. */
  public String address(String topic) {
    return brokers() + "/" + topic + ",config=" + patience;
  }

  /** Gives a topic so many partitions in all. */
  public void grow(String topic, int partitions) throws Exception {
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", brokers()))) {
      admin.createPartitions(Map.of(topic, NewPartitions.increaseTo(partitions))).all().get();
    }
  }

  /** All that the topic holds, read with a plain consumer. */
  public List<Stored> records(String topic) {
    Map<String, Object> config =
        Map.of(
            "bootstrap.servers",
            brokers(),
            "auto.offset.reset",
            "earliest",
            "fetch.max.wait.ms",
            10);
    var all = new ArrayList<Stored>();
    try (var consumer =
        new KafkaConsumer<>(config, new StringDeserializer(), new StringDeserializer())) {
      consumer.assign(
          consumer.partitionsFor(topic).stream()
              .map(it -> new TopicPartition(topic, it.partition()))
              .toList());
      Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
      while (ends.keySet().stream().anyMatch(it -> consumer.position(it) < ends.get(it))) {
        for (var record : consumer.poll(Duration.ofMillis(100))) {
          String sequence = new String(record.headers().lastHeader("sequence").value(), UTF_8);
          all.add(new Stored(record.key(), Long.parseLong(sequence), record.value()));
        }
      }
    }
    return all;
  }
}

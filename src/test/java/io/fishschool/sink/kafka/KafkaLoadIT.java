package io.fishschool.sink.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.event.Event;
import io.fishschool.event.IterationCompleted;
import io.fishschool.event.Result;
import io.fishschool.event.RunFinished;
import io.fishschool.json.EventJson;
import io.fishschool.json.EventJson.Detail;
import io.fishschool.json.ResultJson;
import io.fishschool.problem.Problem;
import io.fishschool.run.Search;
import io.fishschool.testing.Broker;
import io.fishschool.testing.Envelopes;
import io.fishschool.testing.Problems;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.Partitioner;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.Cluster;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import reactor.core.publisher.Flux;

/** Many readers, large problems and a topic that grows, on a broker with the default limits. */
@Timeout(300)
class KafkaLoadIT {
  private static Broker broker;

  private final String name = UUID.randomUUID().toString();
  private final KafkaTopic topic = KafkaTopic.at(broker.address(name));
  private final Search search =
      Search.of(Problems.fencedBowl()).algorithm("wrfss").seed(5).iterations(3);

  @BeforeAll
  static void findBroker() throws Exception {
    broker = Broker.shared();
  }

  private Flux<Event> oneRun() {
    return topic.events().map(RunEvent::event).takeUntil(RunFinished.class::isInstance);
  }

  private static List<String> lines(Flux<Event> events) {
    return events.map(event -> EventJson.line(event, Detail.FULL)).collectList().block();
  }

  @Test
  void aThousandReadersAreServedAtOnceByAFewThreads() throws Exception {
    search.iterations(0).sink(topic.sink()).solve();
    var served = new CountDownLatch(1000);
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Flux<RunEvent> endings =
        topic
            .events()
            .doOnNext(it -> threads.add(Thread.currentThread()))
            .filter(it -> it.event() instanceof RunFinished);

    var readers =
        IntStream.range(0, 1000)
            .mapToObj(i -> endings.subscribe(it -> served.countDown()))
            .toList();
    try {
      served.await();
    } finally {
      readers.forEach(reader -> reader.dispose());
    }

    assertThat(threads).hasSizeLessThan(100 + Runtime.getRuntime().availableProcessors());
  }

  @Test
  void aRunThatMovedToAnAddedPartitionAndBackIsReadWholeAndInOrder() throws Exception {
    Search longer = search.iterations(600);
    var encoder = new Encoder(it -> {});
    List<Message> messages =
        Envelopes.of("a", longer.events().collectList().block(), Duration.ofSeconds(1)).stream()
            .flatMap(it -> encoder.encode(it).stream())
            .toList();
    topic.reach();
    var reading = new CountDownLatch(1);
    CompletableFuture<List<Event>> live =
        oneRun().doOnNext(it -> reading.countDown()).collectList().toFuture();

    // As the first release wrote them, whose sink followed its key.
    send(2, messages.subList(0, 500));
    reading.await();
    broker.grow(name, 5);
    send(4, messages.subList(500, 1000));
    send(0, messages.subList(1000, messages.size()));

    List<String> expected = lines(longer.events());
    assertThat(lines(Flux.fromIterable(live.get()))).isEqualTo(expected);
    assertThat(lines(oneRun())).isEqualTo(expected);
  }

  private void send(int partition, List<Message> messages) throws Exception {
    try (Producer<byte[], byte[]> producer =
        Clients.producer(Address.parse(broker.address(name)))) {
      var records =
          messages.stream()
              .map(message -> message.toRecord(name))
              .map(it -> new ProducerRecord<>(name, partition, it.key(), it.value(), it.headers()))
              .toList();
      // The first goes alone, for the reason that TopicWriter gives.
      producer.send(records.get(0)).get();
      var receipts = records.stream().skip(1).map(producer::send).toList();
      receipts.get(receipts.size() - 1).get();
    }
  }

  /** Moves a key at every record, as added partitions do once. */
  public static final class Restless implements Partitioner {
    static final AtomicInteger CALLS = new AtomicInteger();

    @Override
    public int partition(
        String topic,
        Object key,
        byte[] keyBytes,
        Object value,
        byte[] valueBytes,
        Cluster cluster) {
      return CALLS.getAndIncrement() % 3;
    }

    @Override
    public void configure(Map<String, ?> settings) {}

    @Override
    public void close() {}
  }

  @Test
  void settingsMayBeAClassOrAListAndARunStaysInItsFirstPartition() {
    var settings = new Properties();
    settings.put("partitioner.class", Restless.class);
    settings.put("ssl.enabled.protocols", List.of("TLSv1.2", "TLSv1.3"));
    settings.put("interceptor.classes", List.of());
    settings.put("batch.size", 1000L);

    search.sink(topic.with(settings).sink()).solve();

    assertThat(Restless.CALLS).hasValue(1);
    assertThat(broker.records(name).stream().map(Broker.Stored::sequence))
        .hasSizeGreaterThan(5)
        .isSorted();
  }

  @Test
  void theResultAndTheSchoolOfTenThousandVariablesWithLongNamesGetThrough() {
    Problem.Builder wide = Problem.builder("wide").minimize(x -> x[0]);
    IntStream.range(0, 10_000).forEach(j -> wide.real("größe".repeat(15) + j, 0, 1));

    Result result =
        Search.of(wide.build()).algorithm("wrfss").seed(1).iterations(1).sink(topic.sink()).solve();

    List<Event> read = oneRun().collectList().block();
    assertThat(ResultJson.line(((RunFinished) read.get(read.size() - 1)).result()))
        .hasSizeGreaterThan(2_000_000)
        .isEqualTo(ResultJson.line(result));
    assertThat(read).filteredOn(IterationCompleted.class::isInstance).hasSize(2);
  }
}

package io.fishschool.sink.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.algorithm.Optimizer;
import io.fishschool.algorithm.State;
import io.fishschool.run.Search;
import io.fishschool.testing.Envelopes;
import io.fishschool.testing.Problems;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.BeforeTry;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PartitionMergerTest {
  private static final int PARTITIONS = 4;
  private static final Search SEARCH =
      Search.of(Problems.fencedBowl()).algorithm("wrfss").seed(3).iterations(12);

  private final AtomicLong clock = new AtomicLong();
  private final List<String> warnings = new ArrayList<>();
  private final List<Message> read = new ArrayList<>();
  private PartitionMerger merger;

  @BeforeEach
  @BeforeTry
  void start() {
    read.clear();
    merger = new PartitionMerger(clock::get, warnings::add);
    IntStream.range(0, PARTITIONS).forEach(partition -> merger.report(partition, false));
  }

  private static List<Message> messages(String run, Search search) {
    var encoder = new Encoder(warning -> {});
    return Envelopes.of(run, search.events().collectList().block(), Duration.ZERO).stream()
        .map(encoder::encode)
        .flatMap(Optional::stream)
        .toList();
  }

  private void drain() {
    for (Fetched next = merger.poll(); next != null; next = merger.poll()) {
      read.add(next.message());
    }
  }

  private void add(int partition, List<Message> messages) {
    messages.forEach(it -> merger.add(new Fetched(it, partition, 0, clock.get())));
    drain();
  }

  private void waitWithPartitionsReadToTheirEnd(int count) {
    clock.addAndGet(PartitionMerger.GRACE.toNanos());
    IntStream.range(0, count).forEach(partition -> merger.report(partition, true));
    drain();
  }

  @Property(seed = "10", tries = 50)
  void runsThatMoveBetweenPartitionsAreReadInOrderHoweverThoseAreFetched(@ForAll long seed) {
    var random = new Random(seed);
    List<List<Message>> runs = Stream.of("a", "b", "c").map(it -> messages(it, SEARCH)).toList();
    List<Queue<Fetched>> topic =
        Stream.<Queue<Fetched>>generate(ArrayDeque::new).limit(PARTITIONS).toList();
    int[] homes = new int[runs.size()];
    for (int i = 0; i < runs.get(0).size(); i++) {
      for (int run = 0; run < runs.size(); run++) {
        homes[run] = random.nextInt(8) == 0 ? random.nextInt(PARTITIONS) : homes[run];
        topic.get(homes[run]).add(new Fetched(runs.get(run).get(i), homes[run], i, i));
      }
    }

    while (topic.stream().anyMatch(partition -> !partition.isEmpty())) {
      Queue<Fetched> partition = topic.get(random.nextInt(PARTITIONS));
      for (int count = random.nextInt(50); count > 0 && !partition.isEmpty(); count--) {
        merger.add(partition.remove());
      }
      drain();
    }

    for (List<Message> run : runs) {
      assertThat(read).filteredOn(it -> it.run().equals(run.get(0).run())).isEqualTo(run);
    }
  }

  @Test
  void aResumeInAnotherPartitionWaitsForTheRunBeforeIt() {
    Optimizer optimizer = SEARCH.optimizer();
    State checkpoint = optimizer.step(optimizer.init(3).state()).state();
    List<Message> killed = messages("a", SEARCH).subList(0, 15);
    List<Message> resumed = messages("a", SEARCH.resume(checkpoint, Duration.ZERO));

    add(0, resumed);
    waitWithPartitionsReadToTheirEnd(PARTITIONS - 1);
    add(PARTITIONS - 1, killed);
    waitWithPartitionsReadToTheirEnd(PARTITIONS);

    assertThat(read).isEqualTo(Stream.concat(killed.stream(), resumed.stream()).toList());
    assertThat(warnings).isEmpty();
  }

  @Test
  void whatIsNowhereIsGivenUpAndReportedIfItComesAfterAll() {
    List<Message> run = messages("a", SEARCH);
    List<Message> end = run.subList(20, run.size());
    add(0, end);
    assertThat(read).isEmpty();

    waitWithPartitionsReadToTheirEnd(PARTITIONS);
    assertThat(read).isEqualTo(end);
    assertThat(warnings).isEmpty();

    add(1, run.subList(0, 20));
    assertThat(warnings).singleElement().asString().contains("came after later ones");
  }

  @Test
  void aPartitionThatIsHeldUpIsSoonFull() {
    add(0, List.of(new Message("a", 500, Duration.ZERO, null, "x".repeat(5_000_000), null, null)));

    assertThat(List.of(merger.full(0), merger.full(1))).containsExactly(true, false);
  }
}

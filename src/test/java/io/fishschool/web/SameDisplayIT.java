package io.fishschool.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.benchmark.Benchmark;
import io.fishschool.problem.Problem;
import io.fishschool.run.Search;
import io.fishschool.run.Sink;
import io.fishschool.store.RunFolder;
import io.fishschool.stream.Envelope;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The test with a real broker adds the third source of a run's stream. */
@Timeout(180)
class SameDisplayIT {
  @TempDir Path path;

  private static Display live(Search search) throws Exception {
    return Display.of(sinks -> search.sink(sinks.get(0)).sink(sinks.get(1)).solve());
  }

  private static JsonNode last(Display display, String type) {
    return Client.last(display.page(), type);
  }

  @ParameterizedTest
  @MethodSource("io.fishschool.web.Display#searches")
  void aRunShowsTheSameLiveAndFromItsFolder(Search search) throws Exception {
    RunFolder folder = RunFolder.at(path);
    Display live = live(folder.record(search));

    Display.of(sinks -> sinks.forEach(sink -> sink.consume(folder.stream()).block()))
        .assertSameAs(live);
    Display.of(sinks -> folder.replay(sinks.toArray(Sink[]::new))).assertSameAs(live);
  }

  @Property(seed = "20", tries = 12)
  void thePageOfALiveRunIsThatOfAllItsEvents(
      @ForAll @IntRange(min = 1, max = 24) int problem, @ForAll long seed) throws Exception {
    Search search =
        Search.of(Benchmark.named("cec2006/g%02d".formatted(problem)).problem())
            .seed(seed)
            .evaluations(80_000);
    var all = new ArrayList<Envelope>();

    Display live =
        Display.of(
            sinks ->
                search.sink(sinks.get(0)).sink(sinks.get(1)).stream()
                    .doOnNext(all::add)
                    .blockLast());

    Display.of(sinks -> sinks.forEach(sink -> sink.consume(Flux.fromIterable(all)).block()))
        .assertSameAs(live);
  }

  @Test
  void theCurveHasTheFirstIterationsOfARunThatIsOverInAMoment() throws Exception {
    Display display = live(SampleRuns.FENCED);

    assertThat(last(display, "iteration-completed").at("/history/add").valueStream())
        .map(sample -> sample.get("iteration").asInt())
        .containsExactlyElementsOf(IntStream.rangeClosed(0, 60).boxed().toList());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 100, 1501})
  void aResumedRunHasThePageOfAnUnbrokenOne(int stop) throws Exception {
    Problem problem = Benchmark.named("cec2006/g11").problem();
    Search search = Search.of(problem).algorithm("wrfss-e").seed(2).iterations(3000);
    RunFolder folder = RunFolder.at(path);
    folder.record(search).stream()
        .filter(it -> it.event().iteration() == stop && it.event().endsIteration())
        .blockFirst();

    List<JsonNode> resumed = live(folder.resume(problem)).page();

    List<JsonNode> unbroken = live(search).page();
    Stream.concat(resumed.stream(), unbroken.stream())
        .forEach(it -> ((ObjectNode) it).remove("clock"));
    assertThat(resumed).anyMatch(it -> it.has("firstFeasible"));
    assertThat(resumed.subList(1, resumed.size()))
        .containsExactlyElementsOf(unbroken.subList(1, unbroken.size()));
  }
}

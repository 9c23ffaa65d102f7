package io.fishschool.json;

import static io.fishschool.testing.ScriptedOptima.HIMMELBLAU;
import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.event.Event;
import io.fishschool.event.IterationCompleted;
import io.fishschool.event.OptimaChanged;
import io.fishschool.event.Result;
import io.fishschool.event.RunFinished;
import io.fishschool.json.EventJson.Detail;
import io.fishschool.problem.Solution;
import io.fishschool.run.Search;
import io.fishschool.stream.operator.Thinning;
import io.fishschool.testing.ScriptedOptima;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class OptimaEventsTest {
  private static final List<Solution> POINTS = ScriptedOptima.points(4);

  @Test
  void anEventTellsWhatEnteredAndLeftTheListAndAllReadBack() {
    List<Solution> before = POINTS.subList(1, 4);
    List<Solution> after = POINTS.subList(0, 3);
    List<Event> events =
        ScriptedOptima.events(HIMMELBLAU, List.of(List.of(), before, before, after));
    EventReader reader = EventJson.reader();

    assertThat(
            events.stream().filter(OptimaChanged.class::isInstance).map(OptimaChanged.class::cast))
        .map(it -> List.of(it.iteration(), it.found(), it.dropped(), it.count()))
        .containsExactly(
            List.of(1L, before, List.of(), 3),
            List.of(3L, List.of(POINTS.get(0)), List.of(POINTS.get(3)), 3));
    assertThat(events)
        .allSatisfy(
            event -> assertThat(reader.read(EventJson.line(event, Detail.FULL))).contains(event));
  }

  @Test
  void aResultHasOptimaOnlyIfTheyWereAskedFor() {
    JsonNode two = json(lastResult(POINTS.subList(0, 2)));

    assertThat(two.get("optima")).hasSize(2);
    assertThat(two.at("/optima/0/objective").asDouble()).isEqualTo(200);
    assertThat(two.at("/optima/0/x")).hasToString("{\"x1\":3.0,\"x2\":2.0}");
    assertThat(json(lastResult(List.of())).get("optima")).hasToString("[]");
    assertThat(json(Search.of(HIMMELBLAU).evaluations(100).solve()).has("optima")).isFalse();
  }

  private static Result lastResult(List<Solution> optima) {
    List<Event> events = ScriptedOptima.events(HIMMELBLAU, List.of(optima));
    return ((RunFinished) events.get(events.size() - 1)).result();
  }

  private static JsonNode json(Result result) {
    return JsonMapper.shared().readTree(ResultJson.line(result));
  }

  @Property(seed = "16", tries = 5)
  void thinnedChangesStillAddUpToEachIterationsList(@ForAll long seed) {
    var random = new Random(seed);
    List<List<Solution>> lists =
        Stream.generate(() -> POINTS.stream().filter(point -> random.nextBoolean()).toList())
            .limit(1200)
            .toList();
    var thinning = new Thinning(ScriptedOptima.HIMMELBLAU.spec());
    var kept = new ArrayList<Event>();
    for (Event event : ScriptedOptima.events(HIMMELBLAU, lists)) {
      kept.addAll(thinning.accept(event));
      // As a resume would.
      thinning = new Thinning(POINTS.get(0), thinning.loggedLeaders(), thinning.held());
    }

    var folded = new ArrayList<Solution>();
    for (Event event : kept) {
      if (event instanceof OptimaChanged change) {
        change.dropped().forEach(point -> assertThat(folded.remove(point)).isTrue());
        folded.addAll(change.found());
        assertThat(folded).hasSize(change.count());
      } else if (event instanceof IterationCompleted completed) {
        assertThat(folded).containsExactlyInAnyOrderElementsOf(completed.optima());
      }
    }
    assertThat(kept).filteredOn(IterationCompleted.class::isInstance).hasSizeBetween(300, 600);
  }
}

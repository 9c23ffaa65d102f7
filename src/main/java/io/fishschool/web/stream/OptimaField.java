package io.fishschool.web.stream;

import io.fishschool.event.IterationCompleted;
import io.fishschool.json.PointJson;
import io.fishschool.problem.ProblemSpec;
import io.fishschool.problem.Solution;
import io.fishschool.web.state.RunSnapshot;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/** The field {@code optima} of a frame: the best of a run's optima, whenever they have changed. */
final class OptimaField {
  private static final int MOST_OPTIMA = 500;
  private static final int MOST_NUMBERS = 20_000;

  private OptimaField() {}

  static void write(JsonGenerator json, RunDelta delta) {
    List<Solution> before = optima(delta.sent());
    List<Solution> now = optima(delta.now());
    List<Solution> shown = shown(now);
    if (now.size() != before.size() || !shown.equals(shown(before))) {
      json.writeObjectPropertyStart("optima").writeNumberProperty("count", now.size());
      PointJson.writeList(json, "points", shown);
      json.writeEndObject();
    }
  }

  private static List<Solution> optima(@Nullable RunSnapshot run) {
    IterationCompleted latest = run == null ? null : run.latest();
    return latest == null ? List.of() : latest.optima();
  }

  private static List<Solution> shown(List<Solution> optima) {
    if (optima.isEmpty()) {
      return optima;
    }
    ProblemSpec problem = optima.get(0).problem();
    int fit = Math.max(1, MOST_NUMBERS / (problem.dimension() + problem.constraints().size()));
    return optima.subList(0, Math.min(optima.size(), Math.min(MOST_OPTIMA, fit)));
  }
}

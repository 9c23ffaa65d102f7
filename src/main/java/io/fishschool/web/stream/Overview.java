package io.fishschool.web.stream;

import io.fishschool.event.IterationCompleted;
import io.fishschool.event.RunStarted;
import io.fishschool.web.state.RunRecord;
import io.fishschool.web.state.RunRegistry;
import io.fishschool.web.state.RunSnapshot;
import io.fishschool.web.state.Standings;
import tools.jackson.core.JsonGenerator;

/** The message that belongs to no one run: the list of runs, and an experiment's standings. */
final class Overview {
  static final int MOST_CELLS = 1000;

  private Overview() {}

  static byte[] of(RunRegistry board) {
    return new Sse()
        .message(
            json -> {
              Sse.head(json, "overview", 0, 0);
              json.writeArrayPropertyStart("runs");
              board.stories().forEach(story -> run(json, story));
              json.writeEndArray();
              board.standings().ifPresent(standings -> experiment(json, standings));
            })
        .bytes();
  }

  private static void run(JsonGenerator json, RunRecord story) {
    RunSnapshot picture = story.picture();
    RunStarted started = story.title().started();
    IterationCompleted latest = picture.latest();
    json.writeStartObject();
    json.writeStringProperty("run", story.title().id());
    json.writeStringProperty("label", story.title().label());
    json.writeStringProperty("problem", started.problem().name());
    json.writeStringProperty("algorithm", started.algorithm());
    json.writeStringProperty("seed", Long.toString(started.seed()));
    json.writeNumberProperty("progress", latest == null ? 0 : latest.progress());
    json.writeBooleanProperty("over", picture.over());
    json.writeEndObject();
  }

  private static void experiment(JsonGenerator json, Standings standings) {
    json.writeObjectPropertyStart("experiment");
    json.writeStringProperty("name", standings.name());
    json.writeNumberProperty("runs", standings.runs());
    json.writeNumberProperty("done", standings.done());
    json.writeNumberProperty("failed", standings.failed());
    Sse.times(json, standings.elapsed(), standings.left());
    json.writeArrayPropertyStart("algorithms");
    standings.algorithms().forEach(place -> place(json, place));
    json.writeEndArray();
    json.writeArrayPropertyStart("cells");
    standings.cells().stream().limit(MOST_CELLS).forEach(cell -> cell(json, cell));
    json.writeEndArray();
    json.writeNumberProperty("cellsLeftOut", Math.max(0, standings.cells().size() - MOST_CELLS));
    json.writeEndObject();
  }

  private static void place(JsonGenerator json, Standings.AlgorithmSummary place) {
    json.writeStartObject();
    json.writeStringProperty("algorithm", place.algorithm());
    json.writeNumberProperty("meanRank", place.meanRank());
    json.writeNumberProperty("done", place.done());
    json.writeNumberProperty("feasible", place.feasible());
    json.writeEndObject();
  }

  private static void cell(JsonGenerator json, Standings.CellSummary cell) {
    json.writeStartObject();
    json.writeStringProperty("problem", cell.problem());
    json.writeStringProperty("algorithm", cell.algorithm());
    json.writeNumberProperty("done", cell.done());
    json.writeNumberProperty("feasible", cell.feasible());
    json.writeNumberProperty("objective", cell.objective());
    json.writeNumberProperty("violation", cell.violation());
    json.writeNumberProperty("rank", cell.rank());
    json.writeEndObject();
  }
}

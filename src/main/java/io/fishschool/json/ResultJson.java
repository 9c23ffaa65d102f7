package io.fishschool.json;

import io.fishschool.event.Result;
import io.fishschool.event.StopReason;
import io.fishschool.problem.ProblemSpec;
import io.fishschool.problem.Solution;
import java.util.List;
import tools.jackson.core.JsonGenerator;

/** The object that {@code --json} prints. It holds no time, so equal runs give equal text. */
public final class ResultJson {
  private static final int VERSION = 1;

  private ResultJson() {}

  /** The object on one line, without a line break. */
  public static String line(Result result) {
    return Json.text(out -> write(out, result));
  }

  /** Writes the object. */
  public static void write(JsonGenerator out, Result result) {
    ProblemSpec problem = result.best().problem();
    out.writeStartObject();
    out.writeNumberProperty("version", VERSION);
    out.writeStringProperty("problem", problem.name());
    out.writeStringProperty("instance", problem.instance().orElse(null));
    out.writeNumberProperty("dimension", problem.dimension());
    out.writeStringProperty("sense", Json.id(problem.sense()));
    out.writeStringProperty("algorithm", result.algorithm());
    out.writeNumberProperty("seed", result.seed());
    PointJson.writeFields(out, result.best());
    out.writeNumberProperty("iterations", result.iterations());
    out.writeNumberProperty("evaluations", result.evaluations());
    out.writeStringProperty("stopReason", result.stopReason().id());
    if (result.failure() != null) {
      out.writeStringProperty("failure", result.failure());
    }
    DiagnosticsJson.writeFields(out, result);
    PointJson.writeList(out, "heads", result.heads());
    List<Solution> optima = result.optima();
    if (optima != null) {
      PointJson.writeList(out, "optima", optima);
    }
    out.writeEndObject();
  }

  /** The result for this problem that the object holds. */
  public static Result read(JsonValue result, ProblemSpec problem) {
    return new Result(
        result.upTo(VERSION).get("algorithm").string(),
        result.get("seed").whole(),
        PointJson.read(result, problem),
        PointJson.readList(result.get("heads"), problem),
        result.get("iterations").whole(),
        result.get("evaluations").whole(),
        result.get("stopReason").constant(StopReason.class),
        result.optional("failure", JsonValue::string),
        DiagnosticsJson.read(result, problem),
        result.optional("optima", optima -> PointJson.readList(optima, problem)));
  }
}

package io.fishschool.json;

import io.fishschool.problem.Constraint;
import io.fishschool.problem.ProblemSpec;
import io.fishschool.problem.Sense;
import io.fishschool.problem.Variable;
import tools.jackson.core.JsonGenerator;

/** The description of a problem. */
final class ProblemJson {
  private static final String EQUALITY = "equality";

  private ProblemJson() {}

  static void write(JsonGenerator out, ProblemSpec problem) {
    out.writeStartObject();
    out.writeStringProperty("name", problem.name());
    out.writeStringProperty("instance", problem.instance().orElse(null));
    out.writeStringProperty("sense", Json.id(problem.sense()));
    out.writeArrayPropertyStart("variables");
    for (Variable variable : problem.variables()) {
      write(out, variable);
    }
    out.writeEndArray();
    out.writeArrayPropertyStart("constraints");
    for (Constraint constraint : problem.constraints()) {
      out.writeStartObject();
      out.writeStringProperty("name", constraint.name());
      out.writeStringProperty("type", constraint.equality() ? EQUALITY : "inequality");
      out.writeEndObject();
    }
    out.writeEndArray();
    out.writeNumberProperty("tolerance", problem.tolerance());
    out.writeNumberProperty("violationPower", problem.violationPower());
    out.writeEndObject();
  }

  private static void write(JsonGenerator out, Variable variable) {
    out.writeStartObject();
    out.writeStringProperty("name", variable.name());
    out.writeNumberProperty("min", variable.lower());
    out.writeNumberProperty("max", variable.upper());
    if (variable.step() > 0) {
      out.writeNumberProperty("step", variable.step());
    } else if (variable.discrete()) {
      out.writeArrayPropertyStart("values");
      for (double value : variable.values()) {
        out.writeNumber(value);
      }
      out.writeEndArray();
    }
    out.writeEndObject();
  }

  static ProblemSpec read(JsonValue problem) {
    JsonValue variables = problem.get("variables");
    variables.expect(!variables.items().isEmpty(), "at least one");
    return new ProblemSpec(
        problem.get("name").string(),
        problem.optional("instance", JsonValue::string),
        variables.list(ProblemJson::variable),
        problem.get("constraints").list(ProblemJson::constraint),
        problem.get("sense").constant(Sense.class),
        problem.get("tolerance").number(),
        problem.get("violationPower").number());
  }

  private static Variable variable(JsonValue variable) {
    String name = variable.get("name").string();
    if (variable.has("values")) {
      return Variable.listed(name, variable.get("values").numbers());
    }
    double min = variable.get("min").number();
    double max = variable.get("max").number();
    return variable.has("step")
        ? Variable.stepped(name, min, max, variable.get("step").number())
        : Variable.real(name, min, max);
  }

  private static Constraint constraint(JsonValue constraint) {
    return new Constraint(
        constraint.get("name").string(), constraint.get("type").string().equals(EQUALITY));
  }
}

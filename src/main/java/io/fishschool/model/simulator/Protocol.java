package io.fishschool.model.simulator;

import static io.fishschool.problem.Text.quote;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.fishschool.model.document.Accents;
import io.fishschool.problem.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** The lines that go to a simulator and come back: one JSON object each. */
final class Protocol {
  private static final double LARGEST_WHOLE = 1e15;

  // Python's json module writes NaN and Infinity.
  private final JsonFactory json =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();
  private final List<String> keys;
  private final List<String> outputs;
  private final Map<String, Integer> slots = new HashMap<>();

  Protocol(SimulatorConfig config) {
    this.keys = config.variables().stream().map(Protocol::key).toList();
    this.outputs = config.outputs();
    for (String output : outputs) {
      slots.put(Accents.composed(output), slots.size());
    }
  }

  /** In ASCII, so that a name arrives whole under any locale. */
  private static String key(String name) {
    var key = new StringBuilder("\"");
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      key.append(c < 0x80 ? c : String.format("\\u%04x", (int) c));
    }
    return key.append("\":").toString();
  }

  byte[] request(double[] x) {
    var line = new StringBuilder("{");
    for (int j = 0; j < x.length; j++) {
      boolean whole = x[j] == Math.rint(x[j]) && Math.abs(x[j]) < LARGEST_WHOLE;
      line.append(j == 0 ? "" : ",").append(keys.get(j));
      line.append(whole ? Long.toString((long) x[j]) : Text.number(x[j]));
    }
    return line.append("}\n").toString().getBytes(US_ASCII);
  }

  /** The outputs in the order declared, with NaN for a null. Other keys are ignored. */
  double[] answer(String line) throws Failure {
    double[] values = new double[outputs.size()];
    boolean[] given = new boolean[values.length];
    try (JsonParser parser = json.createParser(ObjectReadContext.empty(), line)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw notAnObject(line);
      }
      for (String name = parser.nextName(); name != null; name = parser.nextName()) {
        Integer slot = slots.get(Accents.composed(name));
        parser.nextToken();
        if (slot == null) {
          parser.skipChildren();
        } else if (given[slot]) {
          throw garbled(line, "which has " + quote(name) + " twice.");
        } else {
          values[slot] = number(parser, name, line);
          given[slot] = true;
        }
      }
      if (parser.nextToken() != null) {
        throw notAnObject(line);
      }
    } catch (JacksonException e) {
      throw notAnObject(line);
    }
    for (int slot = 0; slot < given.length; slot++) {
      if (!given[slot]) {
        throw garbled(line, "which lacks the output " + quote(outputs.get(slot)) + ".");
      }
    }
    return values;
  }

  private static double number(JsonParser parser, String name, String line) throws Failure {
    return switch (parser.currentToken()) {
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
      case VALUE_NULL -> Double.NaN;
      case VALUE_TRUE -> 1;
      case VALUE_FALSE -> 0;
      default -> throw garbled(line, "in which " + quote(name) + " is not a number.");
    };
  }

  private static Failure notAnObject(String line) {
    return garbled(line, "which is not one JSON object. Print anything else to stderr.");
  }

  private static Failure garbled(String line, String why) {
    return new Failure(Failure.Kind.GARBLED, "answered " + quote(line) + ", " + why);
  }
}

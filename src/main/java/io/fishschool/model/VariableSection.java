package io.fishschool.model;

import static io.fishschool.problem.Text.number;
import static io.fishschool.problem.Text.quote;

import io.fishschool.model.document.Fields;
import io.fishschool.model.document.Node;
import io.fishschool.problem.Text;
import io.fishschool.problem.Variable;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads one entry under {@code variables}. */
final class VariableSection {
  private enum Type {
    REAL,
    INTEGER,
    BINARY
  }

  private static final Pattern INFINITY =
      Pattern.compile(
          "(?:(?<minus>[-−])|\\+)?\\s*(?<word>\\.?inf|infinity|∞)", Pattern.CASE_INSENSITIVE);

  private final Node.Entry entry;
  private final Formulas formulas;
  private final String what;
  private final Fields fields;

  private VariableSection(Node.Entry entry, Formulas formulas) {
    this.entry = entry;
    this.formulas = formulas;
    this.what = "variable " + quote(entry.name());
    if (!entry.value().isMapping()) {
      throw entry
          .value()
          .error(
              what
                  + " needs a range, as {min: 0, max: 10} or {} for any number, or a choice, as"
                  + " {values: [1, 2]}.");
    }
    this.fields = entry.value().fields(what, "min", "max", "step", "type", "values", "scale");
  }

  static Variable read(Node.Entry entry, Formulas formulas) {
    return new VariableSection(entry, formulas).variable();
  }

  private Variable variable() {
    Variable variable = unscaled();
    Optional<Node> scale = fields.find("scale");
    return scale.isPresent() && isLog(scale.get())
        ? scale.get().within(variable::onLogScale)
        : variable;
  }

  private boolean isLog(Node scale) {
    String word = scale.text("the scale of " + what);
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "log", "log10", "logarithmic" -> true;
      case "linear" -> false;
      default -> throw scale.error(Text.unknown("scale", word, List.of("linear", "log")));
    };
  }

  private Variable unscaled() {
    Type type = fields.find("type").map(this::type).orElse(Type.REAL);
    if (type == Type.BINARY) {
      return binary();
    }
    Optional<Node> values = fields.find("values");
    return values.isPresent() ? listed(values.get(), type) : ranged(type);
  }

  private Type type(Node node) {
    String word = node.text("the type of " + what);
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "real", "continuous", "float", "double" -> Type.REAL;
      case "integer", "int" -> Type.INTEGER;
      case "binary", "bool", "boolean" -> Type.BINARY;
      default -> throw node.error(Text.unknown("type", word, List.of("real", "integer", "binary")));
    };
  }

  private Variable binary() {
    refuse("is binary", "step", "values");
    if (optional("min", 0) != 0 || optional("max", 1) != 1) {
      throw entry.value().error(what + " is binary, so it is 0 or 1. Remove its min and max.");
    }
    return Variable.stepped(entry.name(), 0, 1, 1);
  }

  private Variable listed(Node list, Type type) {
    refuse("has a list of values", "min", "max", "step");
    List<Node> items = list.list("the values of " + what);
    double[] values = new double[items.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = formulas.number(items.get(i), "a value of " + what);
      if (type == Type.INTEGER) {
        requireWhole(values[i], items.get(i));
      }
    }
    return list.within(() -> Variable.listed(entry.name(), values));
  }

  private Variable ranged(Type type) {
    String name = entry.name();
    Node place = entry.value();
    double min = bound("min", Double.NEGATIVE_INFINITY);
    double max = bound("max", Double.POSITIVE_INFINITY);
    if (type == Type.REAL && fields.find("step").isEmpty()) {
      return place.within(() -> Variable.real(name, min, max));
    }
    double step = optional("step", 1);
    if (type == Type.REAL) {
      return place.within(() -> Variable.stepped(name, min, max, step));
    }
    requireWhole(step, fields.find("step").orElse(place));
    if (min <= max && Math.ceil(min) > max) {
      throw place.error(
          what + " has no whole number from " + number(min) + " to " + number(max) + ".");
    }
    // Adding 0 turns the -0 that ceil gives for -0.5 into 0.
    double first = min <= max ? Math.ceil(min) + 0.0 : min;
    double last = Double.isFinite(min) ? max : Math.floor(max);
    return place.within(() -> Variable.stepped(name, first, last, step));
  }

  /** A bound that is missing or infinite is none. A constant named "inf" keeps its meaning. */
  private double bound(String key, double none) {
    Optional<Node> node = fields.find(key);
    if (node.isEmpty()) {
      return none;
    }
    String text = node.get().isScalar() ? node.get().verbatim(what).strip() : "";
    Matcher infinity = INFINITY.matcher(text);
    if (!infinity.matches() || formulas.declares(infinity.group("word"))) {
      return required(key);
    }
    if ((infinity.group("minus") != null) != (none < 0)) {
      throw node.get()
          .error(
              "the "
                  + key
                  + " of "
                  + what
                  + " is "
                  + text
                  + ", which leaves it no value. For no bound, leave it out.");
    }
    return none;
  }

  private double required(String key) {
    return formulas.number(fields.require(key), "the " + key + " of " + what);
  }

  private double optional(String key, double otherwise) {
    return fields.find(key).isPresent() ? required(key) : otherwise;
  }

  private void requireWhole(double value, Node place) {
    if (value != Math.rint(value)) {
      throw place.error(
          what + " is an integer, but " + number(value) + " is not whole. Remove its type.");
    }
  }

  private void refuse(String reason, String... keys) {
    for (String key : keys) {
      Optional<Node> node = fields.find(key);
      if (node.isPresent()) {
        throw node.get().error(what + " " + reason + ", so it takes no " + quote(key) + ".");
      }
    }
  }
}

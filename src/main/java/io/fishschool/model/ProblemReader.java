package io.fishschool.model;

import static io.fishschool.problem.Text.quote;

import io.fishschool.model.document.Fields;
import io.fishschool.model.document.Node;
import io.fishschool.model.expression.Parser.Condition;
import io.fishschool.model.expression.Term;
import io.fishschool.model.simulator.Simulator;
import io.fishschool.model.simulator.TemplateFile;
import io.fishschool.problem.Constraint;
import io.fishschool.problem.EqualityBands;
import io.fishschool.problem.Model;
import io.fishschool.problem.Problem;
import io.fishschool.problem.Requirements;
import io.fishschool.problem.SimulatedModel;
import io.fishschool.problem.SimulatorAnswer;
import io.fishschool.problem.Variable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns the tree of a problem file into a problem. Sections may come in any order. */
final class ProblemReader {
  private static final int VERSION = 1;
  private static final String[] KEYS = {
    "version",
    "name",
    "variables",
    "constants",
    "simulator",
    "let",
    "minimize",
    "maximize",
    "constraints",
    "tolerance",
    "noisy",
    "start"
  };

  /** A problem, its constraints as written, and the simulator behind it if there is one. */
  record ParsedProblem(Problem problem, ConstraintSides sides, @Nullable Simulated simulated) {}

  /** A simulator, and the formulas that judge its outputs. */
  record Simulated(Simulator simulator, SimulatorFormulas formulas) implements SimulatedModel {
    @Override
    public List<String> outputs() {
      return simulator.config().outputs();
    }

    @Override
    public boolean answeredFromOutside() {
      return simulator.config().answeredFromOutside();
    }

    @Override
    public SimulatorAnswer ask(double[] x) {
      return simulator.ask(x);
    }

    @Override
    public void judge(double[] x, double[] outputs, double[] out) {
      formulas.evaluate(x, outputs, out);
    }
  }

  private final Node root;
  private final Fields file;
  private final Formulas formulas = new Formulas();
  private final Problem.Builder builder;
  private double equalityTolerance = EqualityBands.DEFAULT;

  private ProblemReader(Node root, String defaultName) {
    checkKind(root);
    this.root = root;
    this.file = root.fields("a problem file", KEYS);
    this.builder =
        Problem.builder(
            file.find("name")
                .filter(name -> !name.isEmpty())
                .map(name -> name.text("the name"))
                .orElse(defaultName));
  }

  static ParsedProblem read(Node root, String defaultName, Path folder, List<TemplateFile> packed) {
    return new ProblemReader(root, defaultName).read(folder, packed);
  }

  /** This comes before the keys are checked, which would blame the first one that is unknown. */
  private static void checkKind(Node root) {
    for (Node.Entry entry : root.entries("a problem file")) {
      if (entry.name().equalsIgnoreCase("problems")) {
        throw entry.key().error("this is an experiment file. Run it with \"fss experiment\".");
      }
      if (entry.name().equalsIgnoreCase("version")) {
        long version = entry.value().whole("the version of the format", 1, Integer.MAX_VALUE);
        if (version > VERSION) {
          throw entry
              .value()
              .error(
                  "the file is in version "
                      + version
                      + " of the format, and this release reads up to version "
                      + VERSION
                      + ". Use a newer Fish School.");
        }
      }
    }
  }

  private ParsedProblem read(Path folder, List<TemplateFile> packed) {
    List<Node.Entry> unknowns =
        declare("variables", "a variable", "It is a variable, and a number must go here.");
    List<Node.Entry> constants =
        declare("constants", "a constant", "A constant may use only the constants above it.");
    List<Node.Entry> lets =
        declare("let", "a \"let\" value", "A \"let\" value is known only below its own line.");
    List<String> inputs = unknowns.stream().map(Node.Entry::name).toList();
    SimulatorSection section =
        file.find("simulator")
            .map(node -> SimulatorSection.read(node, folder, packed, inputs, formulas))
            .orElse(null);
    List<String> answers = section == null ? List.of() : section.config().outputs();

    for (Node.Entry constant : constants) {
      double value = formulas.number(constant.value(), "constant " + quote(constant.name()));
      formulas.define(constant.name(), new Term.Constant(value));
    }
    readNumbers(unknowns);
    defineInputs(inputs, 0);
    defineInputs(answers, inputs.size());
    for (Node.Entry let : lets) {
      formulas.define(let.name(), formulas.value(let.value(), quote(let.name())));
    }

    var outputs = new ArrayList<Term>(List.of(formulas.value(objective(), "the objective")));
    ConstraintSection constraints =
        ConstraintSection.read(
            file.find("constraints").map(Node::oneOrMany).orElse(List.of()), formulas, builder);
    List<Condition> conditions = constraints.conditions();
    for (Condition condition : conditions) {
      outputs.add(condition.value());
    }
    Simulated simulated =
        section == null ? null : simulated(section, outputs, constraints.constraints());
    if (file.find("noisy").map(node -> node.flag("\"noisy\"")).orElse(false)) {
      builder.noisy();
      Optional.ofNullable(simulated).ifPresent(it -> it.simulator().disableCache());
    }
    Model model = simulated == null ? formulas.compile(outputs) : simulated;
    if (file.find("maximize").isPresent()) {
      builder.maximize(model);
    } else {
      builder.minimize(model);
    }
    int width = inputs.size() + answers.size();
    Problem problem = root.within(builder::build);
    return new ParsedProblem(
        simulated == null ? problem.withSampledBands() : problem,
        new ConstraintSides(formulas, conditions, width),
        simulated);
  }

  private Simulated simulated(
      SimulatorSection section, List<Term> terms, List<Constraint> constraints) {
    int variables = section.config().variables().size();
    var judge =
        new SimulatorFormulas(
            new SimulatorFormulas.Parts(formulas, terms, constraints, variables, equalityTolerance),
            section.requires());
    Requirements requirements = judge.requirements();
    if (requirements != null) {
      builder.requirements(requirements);
    }
    return new Simulated(new Simulator(section.config(), requirements), judge);
  }

  /** A section of names: a mapping, or a list of mappings, which keeps its order in any tool. */
  private List<Node.Entry> declare(String key, String kind, String tooEarly) {
    var entries = new ArrayList<Node.Entry>();
    for (Node part : file.find(key).map(Node::oneOrMany).orElse(List.of())) {
      for (Node.Entry entry : part.entries(quote(key))) {
        formulas.declare(entry.name(), entry.key(), kind, tooEarly);
        entries.add(entry);
      }
    }
    return entries;
  }

  /** Reads all that may use constants and nothing else. */
  private void readNumbers(List<Node.Entry> unknowns) {
    var variables = new ArrayList<Variable>();
    for (Node.Entry entry : unknowns) {
      Variable variable = VariableSection.read(entry, formulas);
      entry.key().within(() -> builder.variable(variable));
      variables.add(variable);
    }
    if (variables.isEmpty()) {
      throw file.require("variables").error("there are no variables. Add at least one.");
    }
    Optional<Node> tolerance = file.find("tolerance");
    if (tolerance.isPresent()) {
      double delta = formulas.number(tolerance.get(), "the tolerance");
      tolerance.get().within(() -> builder.tolerance(delta));
      equalityTolerance = delta;
    }
    file.find("start")
        .ifPresent(start -> StartSection.read(start, variables, formulas).forEach(builder::start));
  }

  private void defineInputs(List<String> names, int first) {
    for (int i = 0; i < names.size(); i++) {
      formulas.define(names.get(i), new Term.Input(first + i));
    }
  }

  private Node objective() {
    Optional<Node> least = file.find("minimize");
    Optional<Node> most = file.find("maximize");
    if (least.isPresent() && most.isPresent()) {
      throw most.get().error("the file has both \"minimize\" and \"maximize\". Keep one.");
    }
    return least
        .or(() -> most)
        .orElseThrow(() -> root.error("there is no objective. Add \"minimize\" or \"maximize\"."));
  }
}

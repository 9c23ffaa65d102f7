package io.fishschool.algorithm.paper;

import static io.fishschool.algorithm.kernel.Parameter.choice;
import static io.fishschool.algorithm.kernel.Parameter.count;
import static io.fishschool.algorithm.kernel.Parameter.number;
import static io.fishschool.algorithm.kernel.Parameter.toggle;

import io.fishschool.algorithm.kernel.AlgorithmDefinition;
import io.fishschool.algorithm.kernel.Parameter;
import io.fishschool.algorithm.kernel.Settings;
import io.fishschool.algorithm.kernel.Strategy;
import io.fishschool.problem.BadInputException;
import io.fishschool.problem.ProblemSpec;
import io.fishschool.problem.Text;
import io.fishschool.problem.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The Fish School Search family, with the paper's values as defaults. */
public enum Variant implements AlgorithmDefinition {
  FSS("the original Fish School Search, for problems without constraints"),
  WFSS("FSS with leader links, which finds several regions; without constraints"),
  WRFSS("wFSS in two phases: first feasibility, then the objective"),
  WRFSS_E("wrFSS that accepts moves in the epsilon order"),
  WRFSS_G("wrFSS whose fish may follow the gradient of the violation"),
  WRFSS_P("wrFSS with the violation added to the objective in phase 2"),
  WRFSS_EG("wrFSS with both the epsilon order and the gradient");

  private final String summary;

  Variant(String summary) {
    this.summary = summary;
  }

  @Override
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  @Override
  public String summary() {
    return summary;
  }

  private boolean twoPhases() {
    return this != FSS && this != WFSS;
  }

  private boolean epsilonOrder() {
    return this == WRFSS_E || this == WRFSS_EG;
  }

  @Override
  public List<Parameter> parameters() {
    var all = new ArrayList<Parameter>();
    all.add(count("fish", "30", 2, 100_000, "size of the school"));
    all.add(number("wscale", "5000", 2, 1e12, "greatest weight"));
    // The paper gives no step sizes. Under the epsilon order a school can travel, and longer ones
    // pay.
    all.add(
        step(
            "step-ind",
            "0.05",
            epsilonOrder() ? "0.002" : "0.0003",
            "first individual step, as a fraction of the range"));
    all.add(number("step-ind-final", "0", 0, 1, "last individual step"));
    all.add(
        step("step-vol", "0.005", "0.00001", "first volitive step, as a fraction of the range"));
    all.add(number("step-vol-final", "0", 0, 1, "last volitive step"));
    all.add(choice("decay", List.of("linear", "geometric"), "how the steps go from first to last"));
    all.add(
        number("alpha", twoPhases() ? "0.8" : "0", 0, 1, "first chance of taking a worse move"));
    all.add(
        number("alpha-decay", "0.007", 0, 1000, "rate at which that chance falls per iteration"));
    if (twoPhases()) {
      all.addAll(twoPhaseParameters());
    }
    return List.copyOf(all);
  }

  private Parameter step(String name, String wide, String narrow, String description) {
    return number(name, wide, 0, 1, description).whenNarrow(twoPhases() ? narrow : wide);
  }

  private List<Parameter> twoPhaseParameters() {
    String sigma = this == WRFSS_G ? "0.5" : "0.05";
    String tau = this == WRFSS || this == WRFSS_G ? "0.01" : "0.3";
    return List.of(
        number("sigma", sigma, 0, 1, "feasible share from which phase 2 holds"),
        number("tau", tau, 0, 100, "growth of both steps in phase 2"),
        toggle("epsilon", epsilonOrder(), "accept moves in the epsilon order"),
        number("tc", "0.6", 0, 1, "share of the run after which epsilon is 0"),
        number("cp-min", "3", 0, 1000, "least exponent of epsilon's fall").whenNarrow("8"),
        toggle("gradient", this == WRFSS_G || this == WRFSS_EG, "let fish follow the gradient"),
        number("pg", "0.1", 0, 1, "chance that a fish does so"),
        count("k", "200", 1, 100_000, "random directions that it picks from").whenNarrow("50"),
        toggle("penalty", this == WRFSS_P, "add the violation to the objective in phase 2"));
  }

  @Override
  public Strategy<?> prepare(ProblemSpec problem, Settings settings) {
    if (problem.noisy()) {
      throw new BadInputException(
          id() + " would report the luckiest evaluation of a noisy problem. Use hybrid.");
    }
    for (Variable variable : problem.variables()) {
      if (!variable.bounded()) {
        throw new BadInputException(
            id()
                + " needs a finite min and max for every variable, and "
                + Text.quote(variable.name())
                + " lacks one. Give it both, or use hybrid.");
      }
    }
    if (twoPhases()) {
      return new Wrfss(problem, settings);
    }
    if (!problem.constraints().isEmpty()) {
      throw new BadInputException(
          id()
              + " knows nothing of constraints, and "
              + Text.quote(problem.name())
              + " has "
              + problem.constraints().size()
              + ". Use wrfss or hybrid.");
    }
    return new Fss(problem, settings, this == WFSS);
  }
}

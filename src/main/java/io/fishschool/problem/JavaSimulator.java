package io.fishschool.problem;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What {@link Problem.Builder#simulator} and {@link Problem.Builder#outputs} declare.
 *
 * @param code computes the outputs; null if they come from outside
 */
record JavaSimulator(List<String> outputs, @Nullable Model code) {
  JavaSimulator {
    if (outputs.isEmpty()) {
      throw new BadInputException("the simulator has no outputs. Name at least one.");
    }
  }

  /**
   * The problem's whole model.
   *
   * @param formulas take the variables and then the outputs, and test the requirements first
   */
  SimulatedModel judgedBy(
      Model formulas, @Nullable Requirements requirements, Set<String> variables) {
    var taken = new HashSet<>(variables);
    for (String name : outputs) {
      if (name.isBlank() || !taken.add(name)) {
        throw new BadInputException(
            "output " + Text.quote(name) + " needs a name that no variable or other output has.");
      }
    }
    return new JudgedSimulator(outputs, code, formulas, requirements);
  }

  private record JudgedSimulator(
      List<String> outputs,
      @Nullable Model code,
      Model formulas,
      @Nullable Requirements requirements)
      implements SimulatedModel {

    @Override
    public boolean answeredFromOutside() {
      return code == null;
    }

    @Override
    public SimulatorAnswer ask(double[] x) {
      if (code == null) {
        throw new BadInputException("the outputs come from outside. Use Search.askTell.");
      }
      Optional<String> broken = broken(x);
      if (broken.isPresent()) {
        return SimulatorAnswer.requiring(outputs.size(), broken.get());
      }
      double[] values = new double[outputs.size()];
      Arrays.fill(values, Double.NaN);
      long start = System.nanoTime();
      code.evaluate(x.clone(), values);
      return SimulatorAnswer.of(outputs, values, Duration.ofNanos(System.nanoTime() - start));
    }

    @Override
    public void judge(double[] x, double[] values, double[] out) {
      if (Arrays.stream(values).allMatch(Double::isFinite) || broken(x).isPresent()) {
        double[] inputs = Arrays.copyOf(x, x.length + values.length);
        System.arraycopy(values, 0, inputs, x.length, values.length);
        formulas.evaluate(inputs, out);
      } else {
        Arrays.fill(out, Double.NaN);
      }
    }

    private Optional<String> broken(double[] x) {
      return requirements == null ? Optional.empty() : requirements.firstBroken(x);
    }
  }
}

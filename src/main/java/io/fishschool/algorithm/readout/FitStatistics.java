package io.fishschool.algorithm.readout;

import static io.fishschool.algorithm.linalg.Vectors.length;

import io.fishschool.algorithm.linalg.Vectors;
import io.fishschool.event.Diagnostics;
import io.fishschool.event.Result;
import io.fishschool.problem.Fit;
import io.fishschool.problem.Fit.Obstacle;
import io.fishschool.problem.ProblemSpec;
import io.fishschool.problem.Variable;
import io.fishschool.problem.constraint.ActiveConstraints;
import io.fishschool.problem.internal.LeastSquares;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out a result's {@link Fit} from the derivatives of the predictions at its best point. */
final class FitStatistics {
  private static final int MOST_VARIABLES = 100;

  /** Of observations times variables, which keeps the work to about a second. */
  private static final long MOST_DERIVATIVES = 2_000_000;

  /** A point is a minimum if it is within so many standard errors of it. Tuned: by judgement. */
  private static final double CONVERGED = 0.1;

  /**
   * It is none if a Gauss-Newton step would remove this share of the residuals, as where a constant
   * term has rounded the sum away. Tuned: by judgement.
   */
  private static final double MOST_EXPLAINED = 0.9;

  /** For data without noise, it is one within this share of the data. Tuned: by judgement. */
  private static final double EXACT = 1e-10;

  /** On a bound is within this share of a variable's size and error. Tuned: by judgement. */
  private static final double ON_BOUND = 1e-6;

  private final Result result;
  private final LeastSquares squares;
  private final List<Variable> variables;
  private final double[] inputs;
  private final double[] rootWeights;
  private final double[] fitted;
  private final double[] residuals;
  private final Map<Integer, Obstacle> withheld = new TreeMap<>();
  private final Set<Integer> undetermined = new TreeSet<>();
  private final Map<String, Double> errors = new LinkedHashMap<>();
  private final Map<String, Map<String, Double>> correlations = new LinkedHashMap<>();
  private int parameters;

  private FitStatistics(Result result, LeastSquares squares, double[] inputs) {
    this.result = result;
    this.squares = squares;
    this.inputs = inputs;
    variables = result.best().problem().variables();
    rootWeights = Arrays.stream(squares.weights()).map(Math::sqrt).toArray();
    fitted = predict(inputs);
    residuals =
        Vectors.of(
            fitted.length, i -> rootWeights[i] * squares.observations().get(i).value() - fitted[i]);
  }

  /** The inputs are the best point's variables, and then its simulator's outputs. */
  static Fit of(Result result, LeastSquares squares, double[] inputs) {
    return new FitStatistics(result, squares, inputs).fit();
  }

  private Fit fit() {
    ProblemSpec problem = result.best().problem();
    List<Integer> free =
        IntStream.range(0, variables.size())
            .filter(j -> variables.get(j).lower() < variables.get(j).upper())
            .boxed()
            .toList();
    parameters = free.size();
    Obstacle obstacle;
    if (inputs.length > variables.size() || problem.noisy()) {
      obstacle = Obstacle.NO_DERIVATIVES;
    } else if (parameters > MOST_VARIABLES
        || (long) parameters * fitted.length > MOST_DERIVATIVES) {
      obstacle = Obstacle.TOO_LARGE;
    } else {
      obstacle = problem.hasEquality() ? Obstacle.BINDING_CONSTRAINT : estimate(derivatives(free));
    }
    var reasons = new LinkedHashMap<String, Obstacle>();
    for (int j : free) {
      Obstacle reason = withheld.getOrDefault(j, obstacle);
      if (reason != null && !undetermined.contains(j)) {
        reasons.put(name(j), reason);
      }
    }
    return new Fit(
        fitted.length,
        degreesOfFreedom(),
        squares.weighted(),
        deviation(),
        errors,
        correlations,
        undetermined.stream().map(this::name).toList(),
        reasons);
  }

  private Map<Integer, Derivative> derivatives(List<Integer> free) {
    var columns = new TreeMap<Integer, Derivative>();
    for (int j : free) {
      if (variables.get(j).discrete()) {
        withheld.put(j, Obstacle.DISCRETE);
      } else {
        Derivative.of(this::predict, inputs, fitted, j, variables.get(j))
            .ifPresentOrElse(it -> columns.put(j, it), () -> withheld.put(j, Obstacle.NOT_SMOOTH));
      }
    }
    return columns;
  }

  /** Fills in the errors, or returns what stands in the way of all of them. */
  private @Nullable Obstacle estimate(Map<Integer, Derivative> columns) {
    // A bound hides no ambiguity: with "volume" at its max, the data still fix only dose/volume.
    List<Integer> smooth = List.copyOf(columns.keySet());
    var all = new GramSchmidt(List.copyOf(columns.values()));
    parameters -= smooth.size() - all.rank();
    columns.forEach(this::holdIfOnBound);
    List<Integer> inside = smooth.stream().filter(j -> !withheld.containsKey(j)).toList();
    var factors =
        inside.equals(smooth) ? all : new GramSchmidt(inside.stream().map(columns::get).toList());
    if (!isMinimum(factors)) {
      Set<String> priced = result.diagnostics().shadowPrices().keySet();
      return ActiveConstraints.BY_MARGIN.at(result.best(), priced).isEmpty()
          ? Obstacle.NOT_CONVERGED
          : Obstacle.BINDING_CONSTRAINT;
    }
    IntStream.range(0, smooth.size())
        .filter(k -> !all.isDetermined(k))
        .forEach(k -> undetermined.add(smooth.get(k)));
    if (degreesOfFreedom() == 0) {
      return Obstacle.NO_DEGREES_OF_FREEDOM;
    }
    int[] known =
        IntStream.range(0, inside.size())
            .filter(k -> !undetermined.contains(inside.get(k)))
            .toArray();
    // Data that are met exactly still have their rounding errors.
    double noise = Math.max(deviation(), Math.ulp(Vectors.largest(fitted)));
    for (int a : known) {
      errors.put(name(inside.get(a)), noise * Math.sqrt(factors.inverse(a, a)));
      var row = new LinkedHashMap<String, Double>();
      for (int b : known) {
        double both = Math.sqrt(factors.inverse(a, a)) * Math.sqrt(factors.inverse(b, b));
        row.put(
            name(inside.get(b)),
            a == b ? 1 : Math.max(-1, Math.min(1, factors.inverse(a, b) / both)));
      }
      correlations.put(name(inside.get(a)), row);
    }
    return null;
  }

  private void holdIfOnBound(int j, Derivative column) {
    Variable variable = variables.get(j);
    double room = Math.min(inputs[j] - variable.lower(), variable.upper() - inputs[j]);
    double size = Math.min(variable.upper() - variable.lower(), Math.max(1, Math.abs(inputs[j])));
    if (room <= ON_BOUND * size && room * length(column.values()) <= ON_BOUND * length(residuals)) {
      withheld.put(j, Obstacle.AT_BOUND);
    }
  }

  /** Where a direction is all but undetermined, the Gauss-Newton step is long even at a minimum. */
  private boolean isMinimum(GramSchmidt factors) {
    double allowed = degreesOfFreedom() == 0 ? 0 : CONVERGED * deviation();
    double explained = factors.explained(residuals);
    return explained <= allowed + EXACT * length(fitted)
        || (explained < MOST_EXPLAINED * length(residuals)
            && result.diagnostics().convergence() == Diagnostics.Convergence.CONVERGED
            && result.best().problem().constraints().isEmpty());
  }

  private int degreesOfFreedom() {
    return Math.max(0, fitted.length - parameters);
  }

  private double deviation() {
    return degreesOfFreedom() == 0 ? Double.NaN : length(residuals) / Math.sqrt(degreesOfFreedom());
  }

  /** The weighted predictions. The run's result must outlive a model that throws beside it. */
  private double[] predict(double[] x) {
    try {
      double[] predicted = squares.predict(x);
      return Vectors.of(predicted.length, i -> rootWeights[i] * predicted[i]);
    } catch (RuntimeException e) {
      return Vectors.filled(rootWeights.length, Double.NaN);
    }
  }

  private String name(int j) {
    return variables.get(j).name();
  }
}

package io.fishschool.bench;

import io.fishschool.problem.Variable;
import java.util.function.Function;
import org.moeaframework.algorithm.Algorithm;
import org.moeaframework.core.PRNG;
import org.moeaframework.core.Solution;
import org.moeaframework.core.constraint.LessThanOrEqual;
import org.moeaframework.core.variable.RealVariable;
import org.moeaframework.problem.AbstractProblem;
import org.moeaframework.problem.Problem;

/** MOEA Framework, with each algorithm's defaults and the framework's own constraint handling. */
final class Moea extends AbstractProblem {
  private final Fitness fitness;

  private Moea(Fitness fitness) {
    super(fitness.variables().size(), 1, 1);
    this.fitness = fitness;
  }

  static void run(Function<Problem, Algorithm> algorithm, Fitness fitness, long seed) {
    PRNG.setSeed(seed);
    algorithm.apply(new Moea(fitness)).run(Integer.MAX_VALUE);
  }

  @Override
  public Solution newSolution() {
    var solution = new Solution(numberOfVariables, 1, 1);
    for (int j = 0; j < numberOfVariables; j++) {
      Variable variable = fitness.variables().get(j);
      solution.setVariable(j, new RealVariable(variable.lower(), variable.upper()));
    }
    solution.setConstraint(0, LessThanOrEqual.to(0, 0));
    return solution;
  }

  @Override
  public void evaluate(Solution solution) {
    Fitness.Score score = fitness.of(RealVariable.getReal(solution));
    solution.setObjectiveValue(0, score.objective());
    solution.setConstraintValue(0, score.violation());
  }
}

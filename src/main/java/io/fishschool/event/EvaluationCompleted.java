package io.fishschool.event;

import io.fishschool.problem.ProblemSpec;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The search took a call's answer. A call that is cancelled, or that throws, has no such event.
 *
 * @param iteration the iteration that is under way
 * @param evaluations see {@link Event#evaluations}
 * @param problem what is optimized
 * @param id that of its {@link EvaluationStarted}
 * @param x the variables' values by name, in the order declared; for a named choice, its index
 * @param outputs the simulator's by name, with NaN where there is none
 * @param objective in the user's sign; NaN at an invalid point
 * @param violation 0 at a feasible point, and NaN at an invalid one
 * @param status {@code ok}, or why the point is invalid, such as {@code timeout}
 */
public record EvaluationCompleted(
    long iteration,
    long evaluations,
    ProblemSpec problem,
    long id,
    Map<String, Double> x,
    Map<String, Double> outputs,
    double objective,
    double violation,
    String status)
    implements Event {
  /** Copies the maps, in their order. */
  public EvaluationCompleted {
    x = Collections.unmodifiableMap(new LinkedHashMap<>(x));
    outputs = Collections.unmodifiableMap(new LinkedHashMap<>(outputs));
  }
}

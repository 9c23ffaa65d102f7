package io.fishschool.event;

import io.fishschool.problem.ProblemSpec;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A call began. Only a run with a simulator, or with parallel evaluations, has this event. A call
 * that was under way at a checkpoint begins again when the run is resumed.
 *
 * @param iteration the iteration that is under way
 * @param evaluations see {@link Event#evaluations}
 * @param problem what is optimized
 * @param id the point's number among all that the run has asked for, from 1
 * @param x the variables' values by name, in the order declared; for a named choice, its index
 */
public record EvaluationStarted(
    long iteration, long evaluations, ProblemSpec problem, long id, Map<String, Double> x)
    implements Event {
  /** Copies the map, in its order. */
  public EvaluationStarted {
    x = Collections.unmodifiableMap(new LinkedHashMap<>(x));
  }
}

package io.fishschool.algorithm.kernel;

import io.fishschool.problem.ProblemSpec;
import java.util.List;

/** A built-in algorithm before it meets a problem. */
public interface Recipe {
  /** The name that users choose it by. */
  String id();

  /** What it is for, in one line. */
  String summary();

  /** Its parameters, with their defaults. */
  List<Parameter> parameters();

  /** Sets it up, or throws {@code BadInputException} if settings and problem do not go together. */
  Strategy<?> prepare(ProblemSpec problem, Settings settings);
}

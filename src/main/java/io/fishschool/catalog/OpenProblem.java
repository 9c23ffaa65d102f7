package io.fishschool.catalog;

import io.fishschool.model.ProblemFile;
import io.fishschool.model.simulator.Simulator;
import io.fishschool.problem.Problem;
import io.fishschool.problem.constraint.ActiveConstraints;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A problem that is ready to evaluate. Closing it ends its simulators.
 *
 * @param problem the problem
 * @param file the file that it came from; null for a built-in problem
 */
public record OpenProblem(Problem problem, @Nullable ProblemFile file) implements AutoCloseable {
  /** Whether it is formulas alone, which may be evaluated outside a run at no cost to the user. */
  public boolean formulasOnly() {
    return file == null || !file.hasSimulator();
  }

  /** What tells, for the console and the live page alike, which constraints bind. */
  public ActiveConstraints activeConstraints() {
    return new ActiveConstraints(
        formulasOnly() ? problem : null, file == null ? null : file::limits);
  }

  /** What was assumed about its files, or may be a slip in them, to tell before a run. */
  public List<String> notices() {
    var notices = new ArrayList<String>();
    if (file != null) {
      notices.addAll(file.notes());
      file.simulator().flatMap(Simulator::variablesNotPassed).ifPresent(notices::add);
    }
    return notices;
  }

  /** Tells of a simulator's first failure when it happens. */
  public void onFirstFailure(Consumer<String> listener) {
    if (file != null) {
      file.onFirstFailure(listener);
    }
  }

  @Override
  public void close() {
    if (file != null) {
      file.close();
    }
  }
}

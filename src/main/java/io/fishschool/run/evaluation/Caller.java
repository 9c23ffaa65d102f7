package io.fishschool.run.evaluation;

import io.fishschool.history.Evaluation;
import io.fishschool.history.Simulation;
import io.fishschool.problem.SimulatorAnswer;
import io.fishschool.problem.Solution;
import java.time.Duration;
import java.util.Optional;

/** Evaluates one point on the calling thread, and shows meanwhile that the call is under way. */
record Caller(CallLog log) {
  /** An evaluation as the table has it, and as the search needs it. */
  record FinishedEvaluation(Evaluation row, Solution point) {}

  /** It is up to the caller to put the row on record. */
  FinishedEvaluation call(long id, double[] x) {
    Optional<FinishedEvaluation> free = free(id, x);
    if (free.isPresent()) {
      return free.get();
    }
    if (log.costly()) {
      log.status().begin(id, Duration.ZERO);
    }
    try {
      return paid(id, x);
    } catch (RuntimeException | Error e) {
      log.status().abandon(id);
      throw e;
    }
  }

  /** The evaluation of a point that need not be asked for. */
  Optional<FinishedEvaluation> free(long id, double[] x) {
    return log.free(x)
        .map(answer -> finished(id, log.simulation().judge(x, answer.outputs()), answer));
  }

  private FinishedEvaluation paid(long id, double[] x) {
    Simulation simulation = log.simulation();
    long start = System.nanoTime();
    SimulatorAnswer answer = simulation.ask(x);
    Solution point = simulation.judge(x, answer.outputs());
    if (simulation.hasSimulator()) {
      return finished(id, point, answer);
    }
    Duration taken = Duration.ofNanos(System.nanoTime() - start);
    return finished(
        id, point, new SimulatorAnswer(answer.outputs(), answer.status(), taken, false));
  }

  private static FinishedEvaluation finished(long id, Solution point, SimulatorAnswer answer) {
    return new FinishedEvaluation(Evaluation.of(id, point, answer), point);
  }
}

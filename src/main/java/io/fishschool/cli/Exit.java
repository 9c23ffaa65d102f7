package io.fishschool.cli;

import io.fishschool.event.Result;
import io.fishschool.event.StopReason;
import io.fishschool.run.RunStatus;
import io.fishschool.run.SinkStatus;

/** The exit statuses. After a signal the JVM gives 130 or 143 in their place. */
final class Exit {
  static final int OK = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;
  static final int INFEASIBLE = 3;

  private Exit() {}

  static int of(Result result, RunStatus run) {
    if (result.stopReason() == StopReason.FAILED
        || run.sinks().stream().anyMatch(SinkStatus::lost)) {
      return FAILED;
    }
    return result.best().feasible() ? OK : INFEASIBLE;
  }
}

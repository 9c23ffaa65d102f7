package io.fishschool.sink.metrics;

import io.fishschool.run.evaluation.CallSnapshot;
import io.fishschool.run.evaluation.CallStatus;
import java.util.function.ToDoubleFunction;

/** The meters of a run's costly calls. They move with each call, also within an iteration. */
record CallMeters(Meters meters, CallStatus calls) {
  void register() {
    count("done", CallSnapshot::done);
    count("under way", now -> now.underWay().size());
    count("failed", CallSnapshot::failed);
    duration("last", now -> now.seconds().last());
    duration("mean", now -> now.seconds().mean());
    duration("max", now -> now.seconds().longest());
    duration(
        "oldest under way",
        now -> now.underWay().stream().mapToDouble(CallSnapshot.OpenCall::seconds).max().orElse(0));
  }

  private void count(String state, ToDoubleFunction<CallSnapshot> value) {
    meters
        .tag("state", state)
        .gauge(
            "fss.calls",
            "Calls of the simulator; the failed ones are among those that are done",
            () -> value.applyAsDouble(calls.snapshot()));
  }

  private void duration(String statistic, ToDoubleFunction<CallSnapshot> value) {
    meters
        .tag("statistic", statistic)
        .seconds(
            "fss.call.duration",
            "Time that a call of the simulator takes",
            () -> value.applyAsDouble(calls.snapshot()));
  }
}

package io.fishschool.web.stream;

import io.fishschool.run.RunStatus;
import io.fishschool.run.evaluation.CallSnapshot;
import io.fishschool.run.evaluation.CallStatus;
import io.fishschool.web.state.RunSnapshot;
import java.util.List;
import java.util.Optional;
import tools.jackson.core.JsonGenerator;

/**
 * The {@code calls} messages of one viewer of one run. They follow the calls and not the events, of
 * which a slow run may have none for hours.
 */
final class CallMessages {
  private static final long LEAST_GAP_NANOS = 200_000_000;

  private long serial = -1;
  private long done;
  private long sentAt = System.nanoTime();

  /** The message with what is new since the last, if it is time for one. */
  Optional<byte[]> next(RunSnapshot run) {
    CallStatus calls = calls(run).orElse(null);
    if (calls == null
        || calls.serial() == serial
        || (!run.over() && System.nanoTime() - sentAt < LEAST_GAP_NANOS)) {
      return Optional.empty();
    }
    serial = calls.serial();
    sentAt = System.nanoTime();
    CallSnapshot now = calls.snapshot();
    long known = done;
    done = now.done();
    return Optional.of(new Sse().message(json -> write(json, run, now, known)).bytes());
  }

  /** Adds the message with all that is remembered, if the run has calls to show. */
  static void addWhole(Sse sse, RunSnapshot run) {
    calls(run).ifPresent(calls -> sse.message(json -> write(json, run, calls.snapshot(), 0)));
  }

  private static Optional<CallStatus> calls(RunSnapshot run) {
    return Optional.ofNullable(run.header().status()).flatMap(RunStatus::calls);
  }

  private static void write(JsonGenerator json, RunSnapshot run, CallSnapshot now, long known) {
    Sse.head(json, "calls", run.latestProgress().iteration(), run.latestProgress().evaluations());
    json.writeNumberProperty("done", now.done());
    json.writeNumberProperty("failed", now.failed());
    json.writeNumberProperty("meanSeconds", now.seconds().mean());
    json.writeNumberProperty("longestSeconds", now.seconds().longest());
    RunStatus status = run.header().status();
    if (status != null) {
      json.writeObjectPropertyStart("clock");
      Sse.times(json, status.elapsed(), status.timeLeft().orElse(null));
      json.writeNumberProperty("progress", status.progress());
      json.writeEndObject();
    }
    json.writeArrayPropertyStart("underWay");
    for (CallSnapshot.OpenCall call : now.underWay()) {
      json.writeStartObject();
      json.writeNumberProperty("id", call.id());
      json.writeNumberProperty("seconds", (float) call.seconds());
      json.writeEndObject();
    }
    json.writeEndArray();
    List<CallSnapshot.FinishedCall> recent = now.recent();
    int fresh = (int) Math.min(recent.size(), now.done() - known);
    json.writeArrayPropertyStart("latest");
    recent.subList(recent.size() - fresh, recent.size()).forEach(call -> write(json, call));
    json.writeEndArray();
  }

  private static void write(JsonGenerator json, CallSnapshot.FinishedCall call) {
    json.writeStartObject();
    json.writeNumberProperty("id", call.id());
    json.writeNumberProperty("seconds", (float) call.seconds());
    json.writeNumberProperty("objective", call.objective());
    json.writeNumberProperty("violation", call.violation());
    json.writeStringProperty("status", call.status());
    json.writeBooleanProperty("failed", call.failed());
    json.writeEndObject();
  }
}

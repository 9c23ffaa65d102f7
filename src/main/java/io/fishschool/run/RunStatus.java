package io.fishschool.run;

import io.fishschool.event.Limits;
import io.fishschool.event.RunStarted;
import io.fishschool.problem.Internal;
import io.fishschool.run.evaluation.CallLog;
import io.fishschool.run.evaluation.CallStatus;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** What events leave out because it depends on the clock. Any thread may read it at any time. */
public final class RunStatus {
  private final String id;
  private final Duration before;
  private final DoubleSupplier latency;
  private final Consumer<String> warnings;
  private volatile long startedAt = System.nanoTime();
  private volatile List<SinkWorker> workers = List.of();
  private volatile Frame newest = Frame.NONE;
  private volatile @Nullable RunStarted opening;
  private volatile @Nullable CallLog callLog;
  private volatile Limits limits = Limits.NONE;
  private volatile double progressAtStart = Double.NaN;
  private volatile long nanosAtEnd = -1;

  RunStatus(
      @Nullable String id, Duration before, DoubleSupplier latency, Consumer<String> warnings) {
    this.id = id == null ? newId() : id;
    this.before = before;
    this.latency = latency;
    this.warnings = warnings;
  }

  /** A random id of 16 hexadecimal digits. */
  @Internal
  public static String newId() {
    return HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
  }

  /** Tells this run from every other, even one with the same seed. A resume keeps it. */
  @Internal
  public String id() {
    return id;
  }

  /** The run's first event, for a sink that must act on it as it opens; null in a replay. */
  @Internal
  public @Nullable RunStarted opening() {
    return opening;
  }

  /** The run's answers, for a sink that keeps them; null in a replay. */
  @Internal
  public @Nullable CallLog callLog() {
    return callLog;
  }

  /** The run's calls, if they are costly enough to be shown one by one. */
  @Internal
  public Optional<CallStatus> calls() {
    return Optional.ofNullable(callLog).filter(CallLog::costly).map(CallLog::status);
  }

  /** Reports a problem that does not end the run. */
  @Internal
  public void warn(String message) {
    warnings.accept(message);
  }

  /**
   * Waits until every lossless sink but the {@link StateSink}s has flushed the events up to this
   * iteration's state, so that a checkpoint of it cannot make a resume skip what they never wrote.
   * A sink that has failed is not waited for.
   *
   * @return false if one took nothing for 5 s after the run was asked to stop, and so lacks events
   */
  @Internal
  public boolean awaitFlushed(long iteration) {
    return workers.stream().allMatch(worker -> worker.awaitFlushed(iteration));
  }

  /** The time that the run has taken, that before a resume included. It stops when the run ends. */
  public Duration elapsed() {
    return before.plusNanos(nanos());
  }

  /** The share of the nearest limit that is used, be it iterations, evaluations or time. */
  public double progress() {
    Duration time = limits.time();
    double byClock = time == null ? 0 : (double) elapsed().toNanos() / (double) time.toNanos();
    Long budget = limits.evaluations();
    double byCalls =
        budget == null ? 0 : calls().map(it -> (double) it.done() / (double) budget).orElse(0.0);
    return Math.min(1, Math.max(newest.progress(), Math.max(byClock, byCalls)));
  }

  /** An estimate of the time to the end; empty while there is nothing to base it on. */
  public Optional<Duration> timeLeft() {
    if (nanosAtEnd >= 0) {
      return Optional.of(Duration.ZERO);
    }
    double progress = newest.progress();
    double done = progress - progressAtStart;
    double left = done > 0 ? (double) nanos() * (1 - progress) / done : Double.POSITIVE_INFINITY;
    Long budget = limits.evaluations();
    CallStatus calls = calls().orElse(null);
    if (calls != null && budget != null) {
      // One iteration may be hours of calls, and a resume replays some in no time.
      double byCalls =
          calls.timeUntil(budget).map(it -> (double) it.toNanos()).orElse(Double.POSITIVE_INFINITY);
      left = limits.iterations() == null ? byCalls : Math.min(left, byCalls);
    }
    Duration time = limits.time();
    if (time != null) {
      left = Math.min(left, (double) time.minus(elapsed()).toNanos());
    }
    return Double.isFinite(left)
        ? Optional.of(Duration.ofNanos((long) Math.max(0, left)))
        : Optional.empty();
  }

  /** The recent mean time of one evaluation, in seconds; NaN before the first and in a replay. */
  public double evaluationSeconds() {
    return latency.getAsDouble();
  }

  /** The run's sinks, in the order attached. */
  public List<SinkStatus> sinks() {
    return workers.stream().map(worker -> worker.status(newest.iteration())).toList();
  }

  private long nanos() {
    long end = nanosAtEnd;
    return end >= 0 ? end : System.nanoTime() - startedAt;
  }

  Frame newest() {
    return newest;
  }

  void attach(List<SinkWorker> all) {
    workers = all;
  }

  void begin(RunStarted started, @Nullable CallLog log) {
    callLog = log;
    opening = started;
    limits = started.limits();
  }

  void setClock(Duration elapsed) {
    startedAt = System.nanoTime() - elapsed.minus(before).toNanos();
  }

  void reach(Frame frame) {
    if (Double.isNaN(progressAtStart)) {
      progressAtStart = frame.progress();
    }
    if (frame.last()) {
      nanosAtEnd = nanos();
    }
    newest = frame;
  }
}

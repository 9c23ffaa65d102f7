package io.fishschool.run.evaluation;

import io.fishschool.history.Evaluation;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A run's calls as they begin and end, for those who watch. Any thread may read it. */
public final class CallStatus {
  /** How many of the latest calls are remembered one by one. */
  public static final int MOST_RECENT = 500;

  private final Deque<CallSnapshot.FinishedCall> recent = new ArrayDeque<>();
  private final Map<Long, Long> beganAt = new TreeMap<>();
  private long serial;
  private long done;
  private long failed;
  private long timed;
  private double totalSeconds;
  private double lastSeconds = Double.NaN;
  private double longestSeconds = Double.NaN;

  // What the time left is estimated from: this process's calls, up to the latest that ended.
  private long firstBeganAt;
  private long lastEndedAt;
  private long begun;
  private long ended;
  private double callsByLastEnd;

  /** A call is under way, and has been for so long. */
  synchronized void begin(long id, Duration already) {
    long now = System.nanoTime();
    if (beganAt.putIfAbsent(id, now - already.toNanos()) == null && begun++ == 0) {
      firstBeganAt = now;
    }
    serial++;
  }

  /** A call has its answer, be it from this process or from before a resume. */
  synchronized void finish(Evaluation row) {
    if (beganAt.remove(row.id()) != null) {
      lastEndedAt = System.nanoTime();
      // Those under way are half done, on average.
      callsByLastEnd = (double) ++ended + beganAt.size() / 2.0;
    }
    serial++;
    done++;
    failed += row.failed() ? 1 : 0;
    if (row.seconds() > 0) {
      lastSeconds = row.seconds();
      longestSeconds = timed++ == 0 ? lastSeconds : Math.max(longestSeconds, lastSeconds);
      totalSeconds += lastSeconds;
    }
    recent.add(
        new CallSnapshot.FinishedCall(
            row.id(), row.objective(), row.violation(), row.status(), row.failed(), row.seconds()));
    if (recent.size() > MOST_RECENT) {
      recent.remove();
    }
  }

  /** A call has ended without an answer. */
  synchronized void abandon(long id) {
    beganAt.remove(id);
    serial++;
  }

  synchronized void abandonAll() {
    beganAt.clear();
    serial++;
  }

  /** A number that changes whenever a call begins or ends. */
  public synchronized long serial() {
    return serial;
  }

  /** The calls that have ended. */
  public synchronized long done() {
    return done;
  }

  /** The mean time of the calls that had to be made; NaN before the first. */
  public synchronized double meanSeconds() {
    return totalSeconds / (double) timed;
  }

  /** The time until so many calls have ended in all; empty until one has in this process. */
  public synchronized Optional<Duration> timeUntil(long calls) {
    if (ended == 0) {
      return Optional.empty();
    }
    double each = (double) (lastEndedAt - firstBeganAt) / callsByLastEnd;
    double toGo = (double) (calls - done) - (callsByLastEnd - (double) ended);
    // A call that is overdue does not bring the end any nearer, and 0 would mean that it has come.
    double passed = Math.min((double) (System.nanoTime() - lastEndedAt), each);
    return Optional.of(Duration.ofNanos((long) Math.max(each / 10, each * toGo - passed)));
  }

  public synchronized CallSnapshot snapshot() {
    long now = System.nanoTime();
    return new CallSnapshot(
        done,
        failed,
        new CallSnapshot.CallSeconds(lastSeconds, meanSeconds(), longestSeconds),
        beganAt.entrySet().stream()
            .map(it -> new CallSnapshot.OpenCall(it.getKey(), (double) (now - it.getValue()) / 1e9))
            .toList(),
        List.copyOf(recent));
  }
}

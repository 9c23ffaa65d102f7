package io.fishschool.run.evaluation;

import io.fishschool.event.StopReason;
import io.fishschool.run.control.RunControl;
import io.fishschool.run.evaluation.QuestionRound.AskedPoint;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Where the search thread and the caller of ask and tell take turns. The search waits from handing
 * out its points until the next ask, so it gets all that was told between them at once.
 */
public final class OutsideCalls {
  private static final long POLL_MILLIS = 50;

  private final CallLog log;
  private final RunControl control;
  private @Nullable List<AskedPoint> waitingFor;
  private boolean ended;

  OutsideCalls(CallLog log, RunControl control) {
    this.log = log;
    this.control = control;
  }

  /**
   * On the search thread: hands out these points, given by id, and waits for its next turn.
   *
   * @throws RunControl.StopException if the run is to stop
   */
  synchronized void await(Map<Long, double[]> wanted) {
    requireGoing();
    waitingFor = handOut(wanted);
    notifyAll();
    try {
      while (waitingFor != null) {
        requireGoing();
        wait(POLL_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RunControl.StopException(StopReason.REQUESTED);
    } finally {
      waitingFor = null;
    }
  }

  private void requireGoing() {
    StopReason stop = control.reason();
    if (stop != null) {
      throw new RunControl.StopException(stop);
    }
  }

  /** A point that is out stays as it was handed out, even if another release would choose anew. */
  private List<AskedPoint> handOut(Map<Long, double[]> wanted) {
    Instant now = Instant.now();
    var all = new ArrayList<AskedPoint>();
    wanted.forEach((id, x) -> log.questions.open(id).ifPresent(all::add));
    wanted.forEach(
        (id, x) -> {
          if (log.questions.open(id).isEmpty() && !isAnsweredByOneOf(all, x)) {
            all.add(new AskedPoint(id, x, now));
          }
        });
    all.sort(Comparator.comparingLong(AskedPoint::id));
    try {
      log.handOut(all.stream().filter(it -> log.questions.open(it.id()).isEmpty()).toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
    all.forEach(it -> log.status().begin(it.id(), Duration.between(it.since(), now)));
    return List.copyOf(all);
  }

  /** Such a point is held back, and is known once its twin has been told. */
  private boolean isAnsweredByOneOf(List<AskedPoint> points, double[] x) {
    return !log.simulation().spec().noisy()
        && points.stream().anyMatch(point -> Arrays.equals(point.x(), x));
  }

  /** Waits until the search waits, and returns the points that it waits for; none once it ends. */
  public synchronized List<AskedPoint> open() {
    try {
      while (waitingFor == null && !ended) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the wait for the search was interrupted.");
    }
    return waitingFor == null ? List.of() : waitingFor;
  }

  /** Gives the search its turn, to take what has been told or to stop. */
  public synchronized void proceed() {
    waitingFor = null;
    notifyAll();
  }

  synchronized void end() {
    ended = true;
    notifyAll();
  }
}

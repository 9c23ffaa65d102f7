package io.fishschool.run.evaluation;

import io.fishschool.event.StopReason;
import io.fishschool.problem.Evaluator.Interruption;
import io.fishschool.run.control.RunControl;
import io.fishschool.run.control.Threads;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * Keeps calls under way on threads of their own, and gives their answers in the journal's order.
 * After a stop or an exception it begins no more, but those under way are paid for, and still
 * count.
 */
final class ConcurrentCalls {
  private final Caller caller;
  private final CallLog log;
  private final RunControl control;
  private final ExecutorService threads;
  private final Set<Long> untaken = new HashSet<>();
  private final Deque<Caller.FinishedEvaluation> arrived = new ArrayDeque<>();
  private @Nullable Throwable failure;

  ConcurrentCalls(Caller caller, CallLog log, RunControl control) {
    this.caller = caller;
    this.log = log;
    this.control = control;
    this.threads =
        Executors.newFixedThreadPool(log.parallel(), task -> Threads.daemon("call", task));
  }

  /** Begins the calls that are new among these points, given by id, and waits for any answer. */
  synchronized Caller.FinishedEvaluation await(Map<Long, double[]> wanted) {
    boolean interrupted = Thread.interrupted();
    if (interrupted) {
      control.requestStop();
    }
    StopReason stop = control.reason();
    if (stop == null && failure == null) {
      wanted.forEach(this::begin);
    }
    while (arrived.isEmpty() && !untaken.isEmpty()) {
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
        control.requestStop();
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    Caller.FinishedEvaluation next = arrived.poll();
    if (next == null) {
      throw new Interruption(
          0,
          failure != null
              ? failure
              : new RunControl.StopException(stop == null ? StopReason.REQUESTED : stop));
    }
    untaken.remove(next.row().id());
    return next;
  }

  private void begin(long id, double[] x) {
    if (untaken.add(id)) {
      threads.execute(() -> call(id, x));
    }
  }

  private void call(long id, double[] x) {
    try {
      arrive(caller.call(id, x));
    } catch (Throwable thrown) {
      fail(id, thrown);
    }
  }

  private synchronized void arrive(Caller.FinishedEvaluation answer) {
    log.record(answer.row());
    arrived.add(answer);
    notifyAll();
  }

  private synchronized void fail(long id, Throwable thrown) {
    untaken.remove(id);
    failure = failure == null ? thrown : failure;
    notifyAll();
  }

  /** Whether a call has begun whose answer the search has not taken. */
  synchronized boolean busy() {
    return !untaken.isEmpty();
  }

  /** Interrupts the calls under way, and does not wait for them. */
  void close() {
    threads.shutdownNow();
  }
}

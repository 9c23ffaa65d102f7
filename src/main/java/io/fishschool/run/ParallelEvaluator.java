package io.fishschool.run;

import io.fishschool.event.StopReason;
import io.fishschool.problem.Batch;
import io.fishschool.problem.Evaluator;
import io.fishschool.problem.Problem;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a batch on as many threads as pay off. It times the problem as it goes: a cheap batch
 * stays on the search thread, and a slow one is shared out in pieces, with a look at the brake
 * between them.
 */
final class ParallelEvaluator implements Evaluator, AutoCloseable {
  /** As {@code threads}: every core for a slow problem, and one for a cheap one. */
  static final int AUTOMATIC = 0;

  private static final double PIECE_NANOS = 50_000;
  private static final double WORTH_SHARING_NANOS = 200_000;
  private static final int UNTIMED_BATCHES = 31;

  private final Problem problem;
  private final boolean automatic;
  private final int threads;
  private final Brake brake;
  private @Nullable ExecutorService helpers;
  private boolean closed;
  private int untimed;
  private volatile double nanosPerPoint = Double.NaN;

  ParallelEvaluator(Problem problem, int threads, Brake brake) {
    this.problem = problem;
    this.automatic = threads == AUTOMATIC;
    this.threads = automatic ? Runtime.getRuntime().availableProcessors() : threads;
    this.brake = brake;
  }

  double seconds() {
    return nanosPerPoint / 1e9;
  }

  @Override
  public void evaluate(Batch batch, int count) {
    double expected = nanosPerPoint * count;
    boolean share = threads > 1 && (!automatic || expected >= WORTH_SHARING_NANOS);
    if (!share && expected < PIECE_NANOS && untimed++ < UNTIMED_BATCHES) {
      problem.evaluate(batch, 0, count);
    } else if (count > 0) {
      untimed = 0;
      evaluateInPieces(batch, count, share ? Math.min(threads, count) : 1);
    }
  }

  private void evaluateInPieces(Batch batch, int count, int workers) {
    int piece = (int) Math.min(PIECE_NANOS / nanosPerPoint, (double) count / workers);
    var job = new Job(batch, count, Math.max(1, piece));
    if (workers > 1) {
      enlist(job, workers - 1);
    }
    job.run();
    double measured = job.finish() / count;
    // One slow sample, such as a pause to collect garbage, must not send cheap work to the pool.
    double known = nanosPerPoint;
    nanosPerPoint = measured > known ? 0.75 * known + 0.25 * measured : measured;
  }

  private synchronized void enlist(Job job, int count) {
    if (closed) {
      return;
    }
    if (helpers == null) {
      helpers = Executors.newFixedThreadPool(threads - 1, task -> Threads.daemon("evaluate", task));
    }
    for (int i = 0; i < count; i++) {
      helpers.execute(job);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (helpers != null) {
      helpers.shutdown();
    }
  }

  /**
   * Pieces are claimed in order and a claimed piece is always evaluated, so all points before the
   * first failure have their values, on any number of threads.
   */
  private final class Job implements Runnable {
    private final Batch batch;
    private final int count;
    private final int piece;
    private final AtomicInteger next = new AtomicInteger();
    private volatile @Nullable Interruption first;
    private int working;
    private long busyNanos;

    Job(Batch batch, int count, int piece) {
      this.batch = batch;
      this.count = count;
      this.piece = piece;
    }

    @Override
    public void run() {
      synchronized (this) {
        working++;
      }
      long began = System.nanoTime();
      long ended = began;
      while (first == null && evaluatePiece()) {
        ended = System.nanoTime();
      }
      synchronized (this) {
        busyNanos += ended - began;
        working--;
        notifyAll();
      }
    }

    private boolean evaluatePiece() {
      int from = next.getAndAdd(piece);
      if (from >= count) {
        return false;
      }
      StopReason stop = brake.reason();
      try {
        if (stop != null) {
          throw new Brake.Pulled(stop);
        }
        problem.evaluate(batch, from, Math.min(count, from + piece));
      } catch (Interruption interruption) {
        interrupt(interruption);
      } catch (RuntimeException | Error other) {
        interrupt(new Interruption(from, other));
      }
      return true;
    }

    private synchronized void interrupt(Interruption interruption) {
      Interruption known = first;
      if (known == null || interruption.evaluated() < known.evaluated()) {
        first = interruption;
      }
    }

    /** Waits for the pieces under way, and returns the time spent on all of them. */
    synchronized double finish() {
      boolean interrupted = false;
      while (working > 0) {
        try {
          wait();
        } catch (InterruptedException e) {
          interrupted = true;
          brake.pull();
        }
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      Interruption interruption = first;
      if (interruption != null) {
        throw interruption;
      }
      return (double) busyNanos;
    }
  }
}

package io.fishschool.run;

import io.fishschool.algorithm.SearchException;
import io.fishschool.event.Event;
import io.fishschool.event.Result;
import io.fishschool.run.control.PollingSubscription;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A search under way on its own thread, which keeps the JVM alive until it ends. */
public final class Run implements AutoCloseable {
  private static final int BUFFERED = 1024;

  private final SearchLoop loop;
  private final Frame opening;
  private final RunStatus status;
  private final Broadcast broadcast;
  private final CompletableFuture<Result> outcome = new CompletableFuture<>();

  Run(SearchSettings settings) {
    loop = new SearchLoop(settings);
    opening = loop.next();
    status =
        new RunStatus(settings.id, settings.elapsed, loop::evaluationSeconds, settings.warnings);
    status.begin(loop.started(), loop.log());
    status.reach(opening);
    broadcast = new Broadcast(settings.sinks, this::buffer, status, loop.control()::requested);
  }

  private FrameBuffer buffer(Sink sink) {
    return sink.policy() == Sink.Policy.LATEST
        ? new FrameBuffer.Latest(status, opening)
        : new FrameBuffer.Lossless(BUFFERED);
  }

  Run runInBackground() {
    var thread = new Thread(this::run, "fss-search");
    thread.setDaemon(false);
    thread.start();
    return this;
  }

  AskTell askTell() {
    return new AskTell(this, loop.log(), loop.outside().orElseThrow());
  }

  Result runHere() {
    run();
    return await();
  }

  /**
   * Waits for the run and its sinks to finish, as blocking on {@link #result} does.
   *
   * @throws SearchException if the problem's code threw
   */
  public Result await() {
    try {
      return outcome.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private void run() {
    try (loop) {
      Frame frame = opening;
      for (; !frame.last(); frame = loop.next()) {
        broadcast.send(frame);
      }
      broadcast.send(frame);
      outcome.complete(loop.outcome());
    } catch (RuntimeException | Error e) {
      try {
        broadcast.abort();
      } finally {
        outcome.completeExceptionally(e);
      }
    }
  }

  /**
   * The result, once the run has ended and its sinks have closed; or a {@link SearchException} if
   * the problem's code threw. It is hot: every subscriber gets the one outcome, and a cancel does
   * not stop the run.
   */
  public Mono<Result> result() {
    return Mono.fromFuture(outcome, true);
  }

  /**
   * A hot view of this run, under {@link Sink.Policy#LATEST}. A subscriber, however late, gets
   * {@code RunStarted}, the current state as events, then the net changes up to {@code
   * RunFinished}. One that is slow skips ahead, and holds up neither the run nor other subscribers;
   * a cancel does not stop the run. For every event, add a sink before the start.
   *
   * <p>Subscribers share a few daemon threads, which are none of Reactor's. One may block, and
   * takes a thread only for as long as it does.
   */
  public Flux<Event> events() {
    return PollingSubscription.stream(() -> new LatestEvents(status, opening));
  }

  /** The run's clock and the state of its sinks. */
  public RunStatus status() {
    return status;
  }

  /**
   * Asks the run to end, and returns at once. Evaluations under way finish, and the result is the
   * best so far. A lossless sink that then takes nothing for 10 s is detached.
   */
  public void stop() {
    loop.control().requestStop();
  }

  /** Stops the run if it is still going, and waits for it and its sinks to finish. */
  @Override
  public void close() {
    stop();
    outcome.handle((result, failure) -> true).join();
  }
}

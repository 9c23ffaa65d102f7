package io.fishschool.run;

import io.fishschool.algorithm.State;
import io.fishschool.event.Event;
import io.fishschool.event.Result;
import io.fishschool.platform.Threads;
import io.fishschool.run.broadcast.EventDeriver;
import io.fishschool.run.broadcast.FrameBuffer;
import io.fishschool.run.broadcast.LatestBuffer;
import io.fishschool.run.evaluation.CallEvaluator;
import io.fishschool.stream.Envelope;
import io.fishschool.stream.operator.SubscriberThreads;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A search under way on its own thread, which keeps the JVM alive until it ends. */
public final class Run implements AutoCloseable {
  private final SearchLoop loop;
  private final List<RunStore> stores = new ArrayList<>();
  private final RunReporter reporter;
  private final SinkGroup sinks;
  private final CompletableFuture<Result> outcome = new CompletableFuture<>();

  /** Opens the stores and then the sinks. If one refuses, all is left as it was. */
  Run(SearchSettings settings) {
    reporter = new RunReporter(settings);
    loop = reporter.loop;
    sinks = new SinkGroup(reporter.broadcast, loop.control, settings.warnings);
    try {
      for (RunStore store : settings.stores) {
        SinkGroup.start(
            store.log(),
            () ->
                store
                    .open(loop.started, loop.journal, this::ending, settings.warnings)
                    .ifPresent(loop::continueAs));
        stores.add(store);
      }
      reporter.begin();
      sinks.open(settings.sinks.stream().map(sink -> sink.apply(loop.journal)).toList());
    } catch (RuntimeException refusal) {
      closeStores();
      throw refusal;
    }
    eachStore(RunStore::begin);
    sinks.subscribeLive(() -> stores.isEmpty() ? Flux.empty() : stores.get(0).past());
  }

  private boolean ending() {
    return loop.control.requested() || reporter.broadcast.closed();
  }

  Run runInBackground() {
    startThread(this::run);
    return this;
  }

  /** Has the run's own thread hand over each envelope, and at its very end its failure or null. */
  void runInBackground(Consumer<Envelope> each, Consumer<@Nullable Throwable> atEnd) {
    var deriver = new EventDeriver();
    var unused = outcome.whenComplete((result, failure) -> atEnd.accept(failure));
    startThread(
        () -> {
          reporter.broadcast.addLossless(frame -> deriver.envelopes(frame).forEach(each));
          run();
        });
  }

  private static void startThread(Runnable run) {
    var thread = new Thread(run, "fss-search");
    thread.setDaemon(false);
    thread.start();
  }

  AskTell askTell() {
    return new AskTell(
        this, loop.journal, loop.calls().flatMap(CallEvaluator::outside).orElseThrow());
  }

  Result runHere() {
    run();
    return await();
  }

  private void run() {
    Throwable failure;
    try (loop) {
      for (State state = loop.next(); state != null; state = loop.next()) {
        long now = reporter.reached(state);
        if (checkpointDue(now)) {
          checkpoint();
        }
      }
      failure = loop.failure();
      reporter.end();
      // A plain resume leaves a run with a result alone, so the sinks must have had its end.
      if (!stores.isEmpty() && checkpoint() && !loop.result().stopReason().resumable()) {
        eachStore(store -> store.finish(loop.result()));
      }
    } catch (RuntimeException | Error e) {
      failure = e;
      reporter.broadcast.close(e);
    }
    try {
      sinks.awaitClosed();
      closeStores();
    } finally {
      if (failure == null) {
        outcome.complete(loop.result());
      } else {
        outcome.completeExceptionally(failure);
      }
    }
  }

  private boolean checkpointDue(long now) {
    for (int i = 0; i < stores.size(); i++) {
      if (stores.get(i).checkpointDue(now) && !sinks.failed(stores.get(i).log())) {
        return true;
      }
    }
    return false;
  }

  /** False if a sink lacks events, which a checkpoint would make a resume skip. */
  private boolean checkpoint() {
    boolean flushed = sinks.awaitFlushed();
    State state = loop.state();
    if (flushed && state != null) {
      eachStore(store -> store.checkpoint(state, status().elapsed()));
    }
    return flushed;
  }

  private interface StoreAction {
    void on(RunStore store) throws IOException;
  }

  /**
   * The search goes on without a store that fails. It waits for another thread to write, since an
   * interrupt of its own, which only asks it to stop, would close the store's files.
   */
  private void eachStore(StoreAction action) {
    for (RunStore store : stores) {
      if (!sinks.failed(store.log())) {
        CompletableFuture.runAsync(
                () -> sinks.attempt(store.log(), () -> action.on(store)),
                task -> Threads.daemon("store", task).start())
            .join();
      }
    }
  }

  private void closeStores() {
    stores.forEach(store -> sinks.attempt(store.log(), store::close));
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
   * RunFinished}. {@link Envelope#skipped} marks each gap; {@link Search#stream} has none. If the
   * problem's code throws, a {@link SearchException} follows the last event.
   *
   * <p>A subscriber holds up neither the run nor another, and a cancel does not stop the run.
   * Subscribers share a few daemon threads, which are none of Reactor's. One may block, and takes a
   * thread only for as long as it does.
   */
  public Flux<Envelope> stream() {
    return FrameBuffer.stream(() -> LatestBuffer.of(reporter.broadcast), SubscriberThreads.SHARED);
  }

  /**
   * The bare events of {@link #stream}, without those of calls. It does not tell of a gap, and it
   * completes even if the run has failed.
   */
  public Flux<Event> events() {
    return stream().onErrorComplete().map(Envelope::event).filter(event -> !event.isCall());
  }

  /** The run's clock and the state of its sinks. */
  public RunStatus status() {
    return sinks.status;
  }

  /**
   * Asks the run to end, and returns at once. Evaluations under way finish, and the result is the
   * best so far. A lossless sink that then takes nothing for 10 s is detached.
   */
  public void stop() {
    loop.control.requestStop();
  }

  void cancel() {
    loop.cancel();
  }

  /**
   * Stops the run if it is still going, and waits for it and its sinks to finish. The calls of an
   * asynchronous simulator are cancelled; code that holds a thread is waited for.
   */
  @Override
  public void close() {
    cancel();
    outcome.handle((result, failure) -> true).join();
  }
}

package io.fishschool.run;

import io.fishschool.algorithm.State;
import io.fishschool.event.Event;
import io.fishschool.event.RunFinished;
import io.fishschool.stream.Envelope;
import io.fishschool.stream.operator.SubscriberThreads;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;

/** The cold streams of a search, in which each subscriber gets a run of its own. */
final class SearchStreams {
  /** How many events a run may be ahead of its subscriber: few, so that a cancel stops it soon. */
  private static final int AHEAD = 16;

  private SearchStreams() {}

  /** See {@link Search#events}. The steps are taken on the thread that requests. */
  static Flux<Event> events(SearchSettings settings) {
    return Flux.using(
        () -> new SearchLoop(settings, null),
        loop -> {
          var pending = new ArrayDeque<Event>(List.of(loop.started));
          var first = new AtomicBoolean(true);
          return Flux.<Event>generate(
                  subscriber -> {
                    if (pending.isEmpty()) {
                      State before = first.getAndSet(false) ? null : loop.state();
                      State state = loop.next();
                      pending.addAll(state == null ? loop.ending() : state.eventsSince(before));
                    }
                    Event event = pending.remove();
                    subscriber.next(event);
                    if (event instanceof RunFinished) {
                      Optional.ofNullable(loop.failure())
                          .ifPresentOrElse(subscriber::error, subscriber::complete);
                    }
                  })
              .doOnCancel(loop::cancel);
        },
        SearchLoop::close);
  }

  /**
   * See {@link Search#stream}. The subscriber gets another thread than the run's, as it may well
   * wait for the run to end: by resuming its folder after a cancel, for one.
   */
  static Flux<Envelope> envelopes(SearchSettings settings) {
    return onTheRunsThread(settings)
        .publishOn(Schedulers.fromExecutor(SubscriberThreads.SHARED), AHEAD);
  }

  private static Flux<Envelope> onTheRunsThread(SearchSettings settings) {
    return Flux.create(
        subscriber -> {
          var run = new Run(settings);
          var demand = new Semaphore(0);
          var ending = new ArrayList<Envelope>();
          subscriber.onRequest(count -> demand.release());
          subscriber.onCancel(
              () -> {
                run.cancel();
                demand.release();
              });
          run.runInBackground(
              envelope -> {
                if (envelope.event() instanceof RunFinished) {
                  // It waits for the sinks and the folder, so that what it says is so.
                  ending.add(envelope);
                  return;
                }
                demand.drainPermits();
                while (subscriber.requestedFromDownstream() == 0 && !subscriber.isCancelled()) {
                  demand.acquireUninterruptibly();
                }
                subscriber.next(envelope);
              },
              failure -> {
                ending.forEach(subscriber::next);
                if (failure == null) {
                  subscriber.complete();
                } else if (!subscriber.isCancelled()) {
                  subscriber.error(failure);
                }
              });
        });
  }
}

package io.fishschool.run;

import static java.util.Objects.requireNonNull;

import io.fishschool.event.Event;
import io.fishschool.problem.Text;
import io.fishschool.run.broadcast.Broadcast;
import io.fishschool.run.broadcast.FrameBuffer;
import io.fishschool.run.broadcast.LatestBuffer;
import io.fishschool.stream.Envelope;
import io.fishschool.stream.operator.SubscriberThreads;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/**
 * The one adapter from a stream to a {@link Sink}. It flushes the sink whenever the stream pauses,
 * counts what it skips, detaches it if it throws, and closes it at the end.
 */
final class SinkSubscriber implements Subscriber<Envelope> {
  interface SinkAction {
    void run() throws Exception;
  }

  final Sink sink;
  final Sink.Policy policy;

  /** Completes once the sink is closed: with the stream's failure if it had one, or else null. */
  final CompletableFuture<@Nullable Throwable> closed = new CompletableFuture<>();

  private final String name;
  private final Executor thread;
  private final Consumer<String> warnings;
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private final AtomicBoolean ended = new AtomicBoolean();
  private final AtomicLong accepted = new AtomicLong();
  private final AtomicLong skipped = new AtomicLong();
  private volatile @Nullable Subscription subscription;
  private volatile boolean unflushed;
  private volatile long delivered;
  private @Nullable SinkAction opening;
  private boolean open;
  private long expected;

  /** The stream must signal on {@code thread}, which runs one task at a time. */
  SinkSubscriber(Sink sink, String name, Executor thread, Consumer<String> warnings) {
    this.sink = sink;
    this.policy = sink.policy();
    this.name = name;
    this.thread = thread;
    this.warnings = warnings;
  }

  void open(RunStatus status) throws Exception {
    sink.open(status);
    open = true;
    expected = status.opening().iteration();
    delivered = expected;
  }

  /** Has the sink opened just before the first envelope. */
  void openLater(RunStatus status) {
    opening = () -> open(status);
  }

  @Override
  public void onSubscribe(Subscription upstream) {
    subscription = upstream;
    if (ended.get()) {
      upstream.cancel();
    } else {
      // The sink is called within onNext, so it holds the stream up for as long as it takes.
      upstream.request(Long.MAX_VALUE);
    }
  }

  @Override
  public void onNext(Envelope envelope) {
    if (ended.get() || (!open && !attempt(requireNonNull(opening)))) {
      return;
    }
    if (!unflushed) {
      unflushed = true;
      // It waits behind the task that is calling us, which ends when the stream pauses.
      thread.execute(this::flush);
    }
    attempt(() -> sink.accept(envelope));
    accepted.incrementAndGet();
    Event event = envelope.event();
    if (event.endsIteration() && event.iteration() >= expected) {
      skipped.addAndGet(policy == Sink.Policy.LATEST ? event.iteration() - expected : 0);
      expected = event.iteration() + 1;
      delivered = event.iteration();
    }
  }

  private void flush() {
    if (failure.get() == null) {
      attempt(sink::flush);
    }
    unflushed = false;
  }

  @Override
  public void onError(Throwable cause) {
    end(cause);
  }

  @Override
  public void onComplete() {
    end(null);
  }

  /** From any thread: takes no more, and has the sink closed. */
  void end(@Nullable Throwable cause) {
    if (!ended.getAndSet(true)) {
      Optional.ofNullable(subscription).ifPresent(Subscription::cancel);
      thread.execute(
          () -> {
            if (open) {
              attempt(sink::close);
            }
            closed.complete(cause);
          });
    }
  }

  /** Whether the action succeeded. If not, the sink is detached. */
  boolean attempt(SinkAction action) {
    try {
      action.run();
      return true;
    } catch (Throwable cause) {
      fail(cause);
      return false;
    }
  }

  void fail(Throwable cause) {
    if (failure.compareAndSet(null, cause)) {
      warnings.accept(
          "sink "
              + Text.quote(name)
              + " failed and was detached: "
              + Text.printable(Text.cause(cause)));
      end(null);
    }
  }

  @Nullable Throwable failure() {
    return failure.get();
  }

  /** How many envelopes the sink has returned from. */
  long accepted() {
    return accepted.get();
  }

  /** Whether the sink has taken and flushed all that has been sent to this buffer. */
  boolean flushed(FrameBuffer buffer) {
    return (ended.get() || buffer.caughtUp()) && !unflushed;
  }

  SinkStatus status(long iteration) {
    Throwable cause = failure.get();
    return new SinkStatus(
        name, policy, cause == null ? Math.max(0, iteration - delivered) : 0, skipped.get(), cause);
  }

  /** See {@link Sink#consume}. */
  static Mono<SinkStatus> consume(Flux<Envelope> stream, Sink sink) {
    Executor thread =
        Schedulers.fromExecutor(SubscriberThreads.SHARED, true).createWorker()::schedule;
    var subscriber = new SinkSubscriber(sink, sink.name(), thread, warning -> {});
    var broadcast = new Broadcast();
    var status = new RunStatus(broadcast, List.of(subscriber), RunStatus::log);
    subscriber.openLater(status);
    Flux<Envelope> timed =
        stream
            .doOnNext(broadcast::send)
            .doOnError(broadcast::close)
            .doOnComplete(() -> broadcast.close(null));
    Mono<SinkStatus> closed =
        Mono.fromFuture(subscriber.closed, true)
            .switchIfEmpty(Mono.fromSupplier(subscriber::failure))
            .flatMap(Mono::<SinkStatus>error)
            .switchIfEmpty(Mono.fromSupplier(() -> status.sinks().get(0)))
            .doOnCancel(() -> subscriber.end(null));
    if (sink.policy() == Sink.Policy.LOSSLESS || sink instanceof TimelineSink) {
      return Mono.firstWithSignal(
          closed,
          Mono.create(
              never -> timed.publishOn(Schedulers.fromExecutor(thread)).subscribe(subscriber)));
    }
    FrameBuffer.stream(() -> LatestBuffer.of(broadcast), thread).subscribe(subscriber);
    return Mono.firstWithSignal(closed, timed.onErrorComplete().then(Mono.never()));
  }
}

package io.fishschool.run;

import static java.util.Objects.requireNonNull;

import io.fishschool.event.RunStarted;
import io.fishschool.platform.Threads;
import io.fishschool.problem.BadInputException;
import io.fishschool.problem.Text;
import io.fishschool.run.SinkSubscriber.SinkAction;
import io.fishschool.run.broadcast.Broadcast;
import io.fishschool.run.broadcast.FrameBuffer;
import io.fishschool.run.broadcast.LatestBuffer;
import io.fishschool.run.broadcast.LosslessBuffer;
import io.fishschool.run.broadcast.TimelineBuffer;
import io.fishschool.run.control.RunControl;
import io.fishschool.stream.Envelope;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The sinks of one run or replay, each subscribed to its broadcast on a thread of its own. */
final class SinkGroup {
  private static final Duration LATEST_TIMEOUT = Duration.ofSeconds(2);
  private static final Duration TIMEOUT_AFTER_STOP = Duration.ofSeconds(10);
  private static final long SHORTEST_POLL_NANOS = 20_000;
  private static final long LONGEST_POLL_NANOS = 10_000_000;

  final RunStatus status;
  private final Broadcast broadcast;
  private final RunControl control;
  private final Consumer<String> warnings;
  private final List<SinkSubscriber> subscribers = new CopyOnWriteArrayList<>();
  private final Map<SinkSubscriber, SinkThread> threads = new HashMap<>();
  private final Map<SinkSubscriber, LosslessBuffer> lossless = new LinkedHashMap<>();
  private boolean stalled;

  /** Runs one task at a time, and can be interrupted without losing the next. */
  private static final class SinkThread implements Executor {
    final ExecutorService tasks;
    volatile @Nullable Thread thread;

    SinkThread(String name) {
      tasks =
          new ThreadPoolExecutor(
              1,
              1,
              0,
              TimeUnit.SECONDS,
              new LinkedBlockingQueue<>(),
              task -> thread = Threads.daemon("sink-" + name, task),
              new ThreadPoolExecutor.DiscardPolicy());
    }

    @Override
    public void execute(Runnable task) {
      tasks.execute(task);
    }
  }

  SinkGroup(Broadcast broadcast, RunControl control, Consumer<String> warnings) {
    this.broadcast = broadcast;
    this.control = control;
    this.warnings = warnings;
    this.status = new RunStatus(broadcast, subscribers, warnings);
  }

  /** Opens the sinks. If one cannot be opened, those before it are closed again. */
  void open(List<Sink> sinks) {
    var counts = new HashMap<String, Integer>();
    for (Sink sink : sinks) {
      int number = counts.merge(sink.name(), 1, Integer::sum);
      String name = number == 1 ? sink.name() : sink.name() + "-" + number;
      var thread = new SinkThread(name);
      var subscriber = new SinkSubscriber(sink, name, thread, warnings);
      var unused = subscriber.closed.thenRun(thread.tasks::shutdown);
      subscribers.add(subscriber);
      threads.put(subscriber, thread);
    }
    try {
      subscribers.forEach(it -> start(it.sink, () -> it.open(status)));
    } catch (BadInputException refusal) {
      subscribers.forEach(it -> it.end(null));
      subscribers.forEach(it -> it.closed.join());
      throw refusal;
    }
  }

  /** Does what the sink needs in order to start, and refuses the run if that fails. */
  static void start(Sink sink, SinkAction action) {
    try {
      action.run();
    } catch (Exception | LinkageError e) {
      throw e instanceof BadInputException bad
          ? bad
          : new BadInputException(
              "sink " + Text.quote(sink.name()) + " cannot start: " + Text.cause(e), e);
    }
  }

  /** Subscribes each sink under its policy. The past is what came before a resume. */
  void subscribeLive(Supplier<Flux<Envelope>> past) {
    for (SinkSubscriber it : subscribers) {
      if (it.sink instanceof TimelineSink) {
        Envelope opening = broadcast.clock().envelope();
        subscribe(
            it,
            TimelineBuffer.of(broadcast, TimelineSink.MOST_CALLS),
            live -> Flux.concat(Mono.just(opening), asOf(opening, past.get()), live.skip(1)));
      } else if (it.policy == Sink.Policy.LATEST) {
        subscribe(it, LatestBuffer.of(broadcast), live -> live);
      } else {
        subscribeLossless(it);
      }
    }
  }

  /** Earlier events under the present clock, which must not run back. */
  private Flux<Envelope> asOf(Envelope opening, Flux<Envelope> past) {
    return past.filter(old -> !(old.event() instanceof RunStarted))
        .takeWhile(old -> !control.requested())
        .map(
            old ->
                opening.next(
                    old.event(), opening.timing().withEvaluation(old.timing().evaluation())))
        .onErrorComplete();
  }

  /** Subscribes each sink to every event, whatever its policy. */
  void subscribeLossless() {
    subscribers.forEach(this::subscribeLossless);
  }

  private void subscribeLossless(SinkSubscriber it) {
    var buffer = new LosslessBuffer(broadcast);
    lossless.put(it, buffer);
    broadcast.addLossless(
        frame -> {
          if (it.failure() == null && !buffer.offer(frame)) {
            await(it, () -> it.failure() != null || buffer.offer(frame));
          }
        });
    subscribe(it, buffer, live -> live);
  }

  /** On the sink's thread, so that the search need not wait for Reactor's classes to load. */
  private void subscribe(
      SinkSubscriber it, FrameBuffer buffer, UnaryOperator<Flux<Envelope>> operators) {
    Executor thread = requireNonNull(threads.get(it));
    thread.execute(
        () ->
            it.attempt(
                () -> operators.apply(FrameBuffer.stream(() -> buffer, thread)).subscribe(it)));
  }

  boolean failed(Sink sink) {
    return subscribers.stream().anyMatch(it -> it.sink.equals(sink) && it.failure() != null);
  }

  /** Does something on behalf of the sink, which is detached if that fails. */
  void attempt(Sink sink, SinkAction action) {
    subscribers.stream()
        .filter(it -> it.sink.equals(sink))
        .findFirst()
        .orElseGet(() -> new SinkSubscriber(sink, sink.name(), Runnable::run, warnings))
        .attempt(action);
  }

  /**
   * Waits until every lossless sink that has not failed has flushed all that was sent.
   *
   * @return false if one has stalled, and so lacks events that it could still use
   */
  boolean awaitFlushed() {
    lossless.values().forEach(FrameBuffer::wake);
    lossless.forEach((it, buffer) -> await(it, () -> it.failure() != null || it.flushed(buffer)));
    return !stalled;
  }

  /** After the broadcast has closed: waits for the sinks to close. */
  void awaitClosed() {
    lossless.values().forEach(FrameBuffer::wake);
    subscribers.forEach(
        it -> await(it, () -> it.closed.isDone() || it.failure() instanceof StalledException));
  }

  /**
   * A lossless sink is waited for without end, unless the run was asked to stop and the sink takes
   * nothing. A stalled latest sink is left to finish in its own time.
   */
  private void await(SinkSubscriber it, BooleanSupplier done) {
    boolean patient = lossless.containsKey(it);
    long timeout = (patient ? TIMEOUT_AFTER_STOP : LATEST_TIMEOUT).toNanos();
    boolean interrupted = false;
    long began = System.nanoTime();
    long quietSince = began;
    long accepted = it.accepted();
    while (!done.getAsBoolean()) {
      interrupted |= Thread.interrupted();
      long now = System.nanoTime();
      if (accepted != it.accepted() || (patient && !interrupted && !control.requested())) {
        accepted = it.accepted();
        quietSince = now;
      } else if (now - quietSince > timeout) {
        if (patient) {
          detachStalled(it);
        }
        break;
      }
      LockSupport.parkNanos(Math.min(LONGEST_POLL_NANOS, SHORTEST_POLL_NANOS + (now - began) / 10));
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void detachStalled(SinkSubscriber it) {
    stalled = true;
    it.fail(new StalledException());
    Optional.ofNullable(threads.get(it)).map(own -> own.thread).ifPresent(Thread::interrupt);
  }

  private static final class StalledException extends TimeoutException {
    StalledException() {
      super(
          "it took nothing for " + TIMEOUT_AFTER_STOP.toSeconds() + " s after the run was stopped");
    }
  }
}

package io.fishschool.stream.operator;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.SynchronousSink;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/**
 * Makes a stream of a source that must be polled, such as a buffer or a Kafka consumer. It polls
 * only on demand, and holds no thread while the source has nothing.
 */
public final class Polling {
  /** One subscriber's items. But for {@link #close}, one thread at a time calls it. */
  public interface Source<T> {
    /** The next item, or null to pause until {@link #more}. It must not wait for one. */
    @Nullable T poll();

    /** Completes when it is worth polling again. */
    CompletableFuture<?> more();

    /** Whether the last item has been taken. */
    default boolean ended() {
      return false;
    }

    /** Called once, on any thread, after the end, a failure or a cancel. */
    void close();
  }

  private Polling() {}

  /** Opens a source as each subscriber subscribes, and polls it on these threads. */
  public static <T> Flux<T> stream(Supplier<Source<T>> opener, Executor threads) {
    Scheduler scheduler = Schedulers.fromExecutor(threads);
    return Flux.using(
        opener::get,
        source ->
            Flux.<T>generate(subscriber -> pollOnce(source, subscriber))
                .concatWith(Mono.defer(() -> pause(source, scheduler)))
                .repeat(() -> !source.ended())
                .subscribeOn(scheduler),
        Source::close);
  }

  private static <T> void pollOnce(Source<T> source, SynchronousSink<T> subscriber) {
    T item = SubscriberThreads.ownWork(source::poll);
    if (item != null) {
      subscriber.next(item);
    }
    if (item == null || source.ended()) {
      subscriber.complete();
    }
  }

  private static <T> Mono<T> pause(Source<T> source, Scheduler scheduler) {
    return source.ended()
        ? Mono.empty()
        : Mono.fromFuture(source.more(), true).publishOn(scheduler).then(Mono.empty());
  }
}

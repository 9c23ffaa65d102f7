package io.fishschool.web.stream;

import io.fishschool.web.state.RunRecord;
import io.fishschool.web.state.RunRegistry;
import io.fishschool.web.state.RunSnapshot;
import io.netty.channel.Channel;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.FluxSink;

/**
 * One open event stream, and what it has been told. Nothing is queued for it: while its connection
 * is full it is passed over, and then it gets the net change. Only the {@link StreamBroadcaster}'s
 * thread calls it.
 */
public final class Viewer {
  private static final long PATIENCE_NANOS = Duration.ofSeconds(30).toNanos();

  /**
   * What a viewer asked for.
   *
   * @param run the id of a run, or null for the featured one
   * @param x the index of a variable to send the positions on
   * @param y that of another
   * @param stay whether to list the runs and go on after one ends, as the page needs
   */
  public record ViewRequest(@Nullable String run, int x, int y, boolean stay) {}

  private final ViewRequest wish;
  private final Channel channel;
  private final FluxSink<byte[]> stream;
  private @Nullable RunRecord story;
  private @Nullable RunSnapshot told;
  private boolean greeted;
  private long tookAt = System.nanoTime();

  Viewer(ViewRequest wish, Channel channel, FluxSink<byte[]> stream) {
    this.wish = wish;
    this.channel = channel;
    this.stream = stream;
  }

  /**
   * Sends what is new, if there is room for it.
   *
   * @param overviewDue whether it is time to repeat the overview, which is also a sign of life
   */
  void serve(
      RunRegistry board,
      Function<RunDelta, byte[]> frames,
      Supplier<byte[]> overview,
      boolean overviewDue) {
    if (!channel.isWritable() || stream.requestedFromDownstream() < 2) {
      if (System.nanoTime() - tookAt > PATIENCE_NANOS) {
        var unused = channel.close();
      }
      return;
    }
    tookAt = System.nanoTime();
    boolean wantsOverview = wish.stay() || board.hasExperiment();
    if (overviewDue || !greeted) {
      stream.next(wantsOverview ? overview.get() : Sse.signOfLife());
      greeted = true;
    }
    story = choose(board).orElse(null);
    if (story != null) {
      RunSnapshot now = story.picture();
      if (!now.equals(told)) {
        boolean sameRun = told != null && told.title().id().equals(now.title().id());
        stream.next(frames.apply(new RunDelta(sameRun ? told : null, now, wish.x(), wish.y())));
        told = now;
      }
      if (now.over() && !wantsOverview) {
        stream.complete();
      }
    }
  }

  /** Keeps to one run. A viewer that named none and has seen the end moves on to a live one. */
  private Optional<RunRecord> choose(RunRegistry board) {
    if (story == null) {
      return board.find(wish.run()).or(board::featured);
    }
    boolean free = wish.run() == null && told != null && told.over();
    RunRecord present = story;
    return board.featured().filter(next -> free && !next.over()).or(() -> Optional.of(present));
  }

  void dismiss() {
    stream.complete();
  }

  void fail(RuntimeException cause) {
    stream.error(cause);
  }
}

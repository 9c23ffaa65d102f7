package io.fishschool.web.stream;

import io.fishschool.web.state.RunRegistry;
import io.netty.channel.Channel;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;

/** The viewers, and the one thread that writes their frames at a steady rate. */
public final class StreamBroadcaster implements AutoCloseable {
  public static final int MOST_VIEWERS = 32;

  private static final long FRAME_MILLIS = 50;
  private static final int FRAMES_PER_OVERVIEW = 20;

  private final RunRegistry board;
  private final Semaphore seats = new Semaphore(MOST_VIEWERS);
  private final List<Viewer> viewers = new CopyOnWriteArrayList<>();
  private final ScheduledExecutorService clock =
      Executors.newSingleThreadScheduledExecutor(StreamBroadcaster::thread);
  private long frames;
  private byte @Nullable [] overview;
  private volatile boolean dismissed;

  public StreamBroadcaster(RunRegistry board) {
    this.board = board;
    var unused = clock.scheduleWithFixedDelay(this::serve, 0, FRAME_MILLIS, TimeUnit.MILLISECONDS);
  }

  private static Thread thread(Runnable task) {
    var thread = new Thread(task, "fss-frames");
    thread.setDaemon(true);
    return thread;
  }

  /** The stream for one more viewer, or nothing if all seats are taken until a channel closes. */
  public Optional<Flux<byte[]>> admit(Viewer.ViewRequest wish, Channel channel) {
    if (!seats.tryAcquire()) {
      return Optional.empty();
    }
    var unused = channel.closeFuture().addListener(closed -> seats.release());
    return Optional.of(
        Flux.create(
            stream -> {
              var viewer = new Viewer(wish, channel, stream);
              viewers.add(viewer);
              stream.onDispose(() -> viewers.remove(viewer));
            }));
  }

  private void serve() {
    boolean last = dismissed;
    boolean overviewDue = last || frames++ % FRAMES_PER_OVERVIEW == 0;
    var written = new HashMap<RunDelta, byte[]>();
    overview = null;
    for (Viewer viewer : viewers) {
      try {
        viewer.serve(
            board,
            change -> written.computeIfAbsent(change, Messages::frame),
            this::overview,
            overviewDue);
        if (last) {
          viewer.dismiss();
        }
      } catch (RuntimeException e) {
        // Thrown on, it would end the schedule for every viewer without a word.
        System.getLogger("io.fishschool")
            .log(System.Logger.Level.WARNING, "a viewer was dropped", e);
        viewer.fail(e);
      }
    }
  }

  private byte[] overview() {
    if (overview == null) {
      overview = Overview.of(board);
    }
    return overview;
  }

  /** Ends each stream after one more frame, and waits a little for the viewers to take it. */
  public void dismiss(Duration patience) {
    dismissed = true;
    try {
      var unused = seats.tryAcquire(MOST_VIEWERS, patience.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    clock.shutdownNow();
  }
}

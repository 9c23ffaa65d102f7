package io.fishschool.run;

import io.fishschool.problem.BadInputException;
import io.fishschool.problem.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/**
 * Hands one run's frames to many sinks. Reactor's own multicasting would let one stalled subscriber
 * starve the others or lose the last event, so each sink has a buffer of its own.
 */
final class Broadcast {
  private final RunStatus status;
  private final List<SinkWorker> workers;

  /** Opens the sinks. If one cannot be opened, those before it are closed again. */
  Broadcast(
      List<Sink> sinks,
      Function<Sink, FrameBuffer> buffers,
      RunStatus status,
      BooleanSupplier stopping) {
    this.status = status;
    var all = new ArrayList<SinkWorker>();
    var countsByName = new HashMap<String, Integer>();
    for (Sink sink : sinks) {
      int number = countsByName.merge(sink.name(), 1, Integer::sum);
      String name = number == 1 ? sink.name() : sink.name() + "-" + number;
      all.add(
          new SinkWorker(
              sink,
              name,
              buffers.apply(sink),
              status.newest().iteration(),
              stopping,
              status::warn));
    }
    workers = List.copyOf(all);
    status.attach(workers);
    for (int i = 0; i < sinks.size(); i++) {
      open(sinks.get(i), sinks.subList(0, i));
    }
    for (SinkWorker worker : workers) {
      worker.start();
    }
  }

  static void log(String warning) {
    System.getLogger("io.fishschool").log(System.Logger.Level.WARNING, warning);
  }

  private void open(Sink sink, List<Sink> opened) {
    try {
      sink.open(status);
    } catch (Exception | LinkageError e) {
      BadInputException refusal =
          e instanceof BadInputException bad
              ? bad
              : new BadInputException(
                  "sink " + Text.quote(sink.name()) + " cannot start: " + Text.cause(e), e);
      for (Sink other : opened) {
        try {
          other.close();
        } catch (Exception also) {
          refusal.addSuppressed(also);
        }
      }
      throw refusal;
    }
  }

  /** Sends a frame. After the last, it returns when the sinks have closed. */
  void send(Frame frame) {
    status.reach(frame);
    for (int i = 0; i < workers.size(); i++) {
      workers.get(i).offer(frame);
    }
    if (frame.last()) {
      workers.forEach(SinkWorker::wake);
      for (SinkWorker worker : workers) {
        worker.await();
      }
    }
  }

  /** Closes the sinks of a run that broke off without a last frame. */
  void abort() {
    Frame newest = status.newest();
    if (!newest.last()) {
      send(new Frame(newest.state(), List.of(), newest.iteration(), newest.progress(), true));
    }
  }
}

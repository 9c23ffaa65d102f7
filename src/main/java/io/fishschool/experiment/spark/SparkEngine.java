package io.fishschool.experiment.spark;

import io.fishschool.experiment.engine.Engine;
import io.fishschool.experiment.engine.RunOutcome;
import io.fishschool.experiment.engine.Task;
import java.util.Iterator;
import java.util.function.Consumer;

/** One run to a Spark task. This process is the driver, and learns each outcome as it comes. */
public final class SparkEngine implements Engine {
  private final int mostAtOnce;
  private volatile boolean stopped;

  /** An engine that never has more than so many runs under way, however large the cluster. */
  public SparkEngine(int mostAtOnce) {
    this.mostAtOnce = mostAtOnce;
  }

  @Override
  public void run(Iterator<Task> tasks, Consumer<RunOutcome> finished) {
    try (var cluster = new SparkCluster()) {
      new Dispatcher(cluster, mostAtOnce).run(tasks, finished, () -> stopped);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (Cluster.UnavailableException e) {
      // A signal reaches Spark's own shutdown hook too.
      if (!stopped) {
        throw e;
      }
    }
  }

  @Override
  public void stop() {
    stopped = true;
  }
}

package io.fishschool.experiment.spark;

import io.fishschool.experiment.engine.PackedProblem;
import io.fishschool.experiment.engine.Task;
import io.fishschool.experiment.engine.Worker;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.apache.spark.SparkFiles;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction1;

/** What an executor does with a partition: it holds one task, and yields its outcome. */
final class PartitionFunction extends AbstractFunction1<Iterator<String>, String>
    implements Serializable {
  private static final long serialVersionUID = 1;

  /** Workers outlive tasks, so that a problem is compiled once and stays warm. */
  private static final Deque<Worker> IDLE = new ConcurrentLinkedDeque<>();

  @Override
  public String apply(Iterator<String> partition) {
    Task task = withLocalFolder(Task.fromJson(partition.next()));
    Worker worker = Objects.requireNonNullElseGet(IDLE.poll(), Worker::new);
    try {
      return worker.run(task).toJson();
    } finally {
      IDLE.push(worker);
    }
  }

  /** Where the driver's folder is not to be had, a simulator runs among what --files shipped. */
  private static Task withLocalFolder(Task task) {
    PackedProblem problem = task.problem();
    if (problem.folder() == null || Files.isDirectory(Path.of(problem.folder()))) {
      return task;
    }
    String shipped = Path.of(SparkFiles.getRootDirectory()).toAbsolutePath().toString();
    return new Task(
        task.id(),
        task.run(),
        new PackedProblem(problem.id(), null, null, shipped, problem.files()),
        task.algorithm(),
        task.parameters(),
        task.seed(),
        task.limits(),
        task.goal(),
        task.sinks());
  }
}

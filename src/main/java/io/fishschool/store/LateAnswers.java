package io.fishschool.store;

import io.fishschool.history.Evaluation;
import io.fishschool.history.Simulation;
import io.fishschool.history.ToldAnswer;
import io.fishschool.problem.Internal;
import io.fishschool.run.evaluation.RunJournal;
import io.fishschool.store.file.FolderLock;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * Answers to points that were still out when their run ended. They are paid for, so the folder
 * keeps them, and the search takes them if a limit is raised.
 */
@Internal
public final class LateAnswers {
  private LateAnswers() {}

  /** Keeps all of these answers or none, and returns the rows of those that were new. */
  public static List<Evaluation> keep(
      Path folder, Simulation simulation, List<ToldAnswer> answers, Consumer<String> warnings)
      throws IOException {
    var journal = new RunJournal(simulation, 1, List.of(), 0);
    try (FolderLock lock = FolderLock.take(folder);
        CallFiles files = CallFiles.open(new Layout(folder), journal, warnings)) {
      return journal.tell(answers);
    }
  }
}

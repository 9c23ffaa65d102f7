package io.fishschool.run.evaluation;

import io.fishschool.history.Evaluation;
import java.io.IOException;

/**
 * Where a run's {@link RunJournal} is kept, so that a resume need not pay for its answers again.
 */
public interface JournalStorage {
  /** Keeps an answer, behind those that arrived before it. */
  void append(Evaluation row) throws IOException;

  /** Returns when all that was appended is on the disk. */
  void sync() throws IOException;

  /** Keeps the points that are about to be handed out. They are on the disk on return. */
  void append(QuestionRound round) throws IOException;
}

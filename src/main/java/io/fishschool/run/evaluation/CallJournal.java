package io.fishschool.run.evaluation;

import io.fishschool.history.Evaluation;
import java.io.IOException;
import java.util.List;

/** Where a run's answers are kept, so that a resume need not pay for them again. */
public interface CallJournal {
  /** Keeps nothing. */
  CallJournal NONE =
      new CallJournal() {
        @Override
        public void append(Evaluation row) {}

        @Override
        public void append(List<Evaluation> told) {}

        @Override
        public void append(QuestionRound round) {}
      };

  /** Keeps an answer. The order of the calls is the order of arrival. */
  void append(Evaluation row) throws IOException;

  /** Keeps answers that were told from outside. They are on the disk on return. */
  void append(List<Evaluation> told) throws IOException;

  /** Keeps the points that are about to be handed out. They are on the disk on return. */
  void append(QuestionRound round) throws IOException;
}

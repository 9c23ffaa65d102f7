package io.fishschool.store;

import io.fishschool.history.Evaluation;
import io.fishschool.history.EvaluationColumns;
import io.fishschool.history.EvaluationReader;
import io.fishschool.history.EvaluationWriter;
import io.fishschool.run.evaluation.JournalStorage;
import io.fishschool.run.evaluation.QuestionRound;
import io.fishschool.run.evaluation.RunJournal;
import io.fishschool.store.file.Disk;
import java.io.Closeable;
import java.io.IOException;
import java.util.function.Consumer;

/**
 * A locked folder's journal on the disk: the table of evaluations, and the points that were handed
 * out.
 */
final class CallFiles implements JournalStorage, Closeable {
  private final EvaluationWriter table;
  private final QuestionFile questions;

  private CallFiles(EvaluationWriter table, QuestionFile questions) {
    this.table = table;
    this.questions = questions;
  }

  /** Gives the journal all that the folder has on record, and keeps what it gets from now on. */
  static CallFiles open(Layout layout, RunJournal journal, Consumer<String> warnings)
      throws IOException {
    var columns = new EvaluationColumns(journal.simulation());
    var reader = new EvaluationReader(layout.evaluations(), columns);
    if (!reader.fits()) {
      throw Disk.refusal(
          layout.evaluations(),
          "its header is not the one that the run wrote. Restore the file, or move it away to go on"
              + " with a new one.");
    }
    var questions = new QuestionFile(layout.questions());
    questions.read(journal.simulation().spec().dimension()).forEach(journal::restore);
    reader.mend();
    reader.read(journal::restore, warnings);
    var files = new CallFiles(new EvaluationWriter(layout.evaluations(), columns), questions);
    journal.keepIn(files);
    return files;
  }

  @Override
  public void append(Evaluation row) throws IOException {
    table.append(row);
  }

  @Override
  public void append(QuestionRound round) throws IOException {
    table.sync();
    questions.append(round);
  }

  /** Throws if a row could not be written. */
  void flush() throws IOException {
    table.flush();
  }

  @Override
  public void sync() throws IOException {
    table.sync();
  }

  @Override
  public void close() throws IOException {
    table.close();
  }
}

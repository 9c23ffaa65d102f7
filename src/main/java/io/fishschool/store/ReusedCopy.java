package io.fishschool.store;

import io.fishschool.history.Evaluation;
import io.fishschool.history.EvaluationColumns;
import io.fishschool.history.EvaluationReader;
import io.fishschool.history.EvaluationWriter;
import io.fishschool.history.Simulation;
import io.fishschool.run.evaluation.RunJournal;
import io.fishschool.store.file.Disk;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * A folder's copy of the evaluations that its run reuses, so that a resume needs no other file.
 *
 * @param rows how many it has
 * @param crc32 of the file
 */
record ReusedCopy(long rows, long crc32) {
  static ReusedCopy write(Layout layout, RunJournal journal) throws IOException {
    byte[] table =
        EvaluationWriter.table(new EvaluationColumns(journal.simulation()), journal.reused());
    Disk.write(layout.reused(), table);
    return new ReusedCopy(journal.reused().size(), Disk.checksum(table, 0));
  }

  List<Evaluation> read(Layout layout, Simulation simulation) {
    if (Disk.checksum(Disk.read(layout.reused()), 0) != crc32) {
      throw Disk.refusal(
          layout.reused(),
          "the file has changed since the run began. Restore it, or start a new run.");
    }
    var evaluations = new ArrayList<Evaluation>();
    new EvaluationReader(layout.reused(), new EvaluationColumns(simulation))
        .read(evaluations::add, unused -> {});
    return evaluations;
  }
}

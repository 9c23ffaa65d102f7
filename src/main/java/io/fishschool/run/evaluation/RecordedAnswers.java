package io.fishschool.run.evaluation;

import io.fishschool.history.Evaluation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The answers that are on record and that the search has yet to take: those that came after its
 * checkpoint, and those that are told from outside.
 */
final class RecordedAnswers {
  /**
   * An answer on record.
   *
   * @param place how many answers arrived before it
   */
  record RecordedAnswer(long place, Evaluation row) {}

  private final long evaluations;
  private final Map<Long, List<RecordedAnswer>> byId = new HashMap<>();
  private final Deque<RecordedAnswer> early = new ArrayDeque<>();

  /** For a search that has taken so many answers. */
  RecordedAnswers(long evaluations) {
    this.evaluations = evaluations;
  }

  /**
   * A call with a low id may have been under way at the checkpoint. Its answer then came after all
   * that the search had taken, so only the last few of those ids are kept.
   */
  synchronized void add(long place, Evaluation row) {
    var answer = new RecordedAnswer(place, row);
    byId.computeIfAbsent(row.id(), id -> new ArrayList<>(1)).add(answer);
    if (row.id() <= evaluations) {
      early.add(answer);
      if (early.size() > CallLog.MOST_PARALLEL) {
        remove(early.remove());
      }
    }
  }

  synchronized Optional<RecordedAnswer> find(long id, double[] x) {
    return byId.getOrDefault(id, List.of()).stream().filter(it -> it.row().isAt(x)).findFirst();
  }

  /** Whether there is an answer with this id, for whichever point. */
  synchronized boolean has(long id) {
    return byId.containsKey(id);
  }

  synchronized void remove(RecordedAnswer answer) {
    byId.computeIfPresent(
        answer.row().id(),
        (id, alike) -> {
          alike.remove(answer);
          return alike.isEmpty() ? null : alike;
        });
  }
}

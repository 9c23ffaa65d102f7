package io.fishschool.run.evaluation;

import io.fishschool.history.Evaluation;
import io.fishschool.history.Simulation;
import io.fishschool.history.ToldAnswer;
import io.fishschool.problem.SimulatorAnswer;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * All that a run has been answered, in the order of arrival. Every answer passes through here, on
 * its way to the journal, to those who watch, and to the search. Sinks attach to it as they open.
 */
public final class CallLog {
  /** The most evaluations that a run keeps under way. */
  public static final int MOST_PARALLEL = 1024;

  final RecordedAnswers recorded;
  final Questions questions;

  private final Simulation simulation;
  private final int parallel;
  private final List<Evaluation> reused;
  private final @Nullable KnownPoints known;
  private final CallStatus status = new CallStatus();
  private final List<Consumer<Evaluation>> copies = new CopyOnWriteArrayList<>();
  private CallJournal journal = CallJournal.NONE;
  private volatile @Nullable EarlierPlan earlier;
  private long answers;
  private long highestId;
  private boolean closed;

  /** For a run that goes on after so many evaluations. */
  public CallLog(Simulation simulation, int parallel, List<Evaluation> reused, long evaluations) {
    this.simulation = simulation;
    this.parallel = parallel;
    this.reused = reused;
    this.recorded = new RecordedAnswers(evaluations);
    this.questions = new Questions(simulation);
    this.known =
        simulation.hasSimulator() && !simulation.spec().noisy() ? new KnownPoints(reused) : null;
  }

  public Simulation simulation() {
    return simulation;
  }

  /** How many evaluations the run keeps under way. */
  public int parallel() {
    return parallel;
  }

  /** The evaluations that the run has from elsewhere. */
  public List<Evaluation> reused() {
    return reused;
  }

  /** Whether each call counts: it is then shown, and a run folder keeps it. */
  public boolean costly() {
    return simulation.hasSimulator() || parallel > 1;
  }

  public CallStatus status() {
    return status;
  }

  /** Has each answer from now on kept in this journal, before the search gets it. */
  public synchronized void keepIn(CallJournal kept) {
    journal = kept;
  }

  /** Has each answer from now on handed over too, and each that a resume replays. */
  public void copyTo(Consumer<Evaluation> copy) {
    copies.add(copy);
  }

  /** Takes a round from the journal. All rounds come before the first answer. */
  public void restore(QuestionRound round) {
    questions.add(round);
  }

  /** Takes an answer from the journal. */
  public synchronized void restore(Evaluation row) {
    recorded.add(answers, row);
    note(row);
  }

  /** Has the next steps taken as they were planned before a resume changed the settings. */
  public void continueAs(EarlierPlan plan) {
    earlier = plan;
  }

  public @Nullable EarlierPlan earlier() {
    return earlier;
  }

  /** The highest id that has an answer. */
  public synchronized long highestId() {
    return highestId;
  }

  /**
   * Keeps the answers from outside that are new, all of them or none.
   *
   * @return those that were new
   * @throws io.fishschool.problem.BadInputException if one fits no open point
   */
  public synchronized List<Evaluation> tell(List<ToldAnswer> told) throws IOException {
    List<Evaluation> rows = questions.rowsFor(told);
    journal.append(rows);
    rows.forEach(this::restore);
    return rows;
  }

  /** Keeps points that are about to be handed out, and the place in the answers where that is. */
  synchronized void handOut(List<QuestionRound.AskedPoint> fresh) throws IOException {
    if (!fresh.isEmpty() || !questions.hasRoundAt(answers)) {
      var round = new QuestionRound(answers, fresh);
      journal.append(round);
      questions.add(round);
    }
  }

  /** The answer for a point that need not be asked: it is known, or breaks a requirement. */
  Optional<SimulatorAnswer> free(double[] x) {
    return simulation
        .refusal(x)
        .or(
            () ->
                Optional.ofNullable(known)
                    .flatMap(points -> points.at(x))
                    .map(
                        it ->
                            SimulatorAnswer.of(simulation.outputs(), it.outputs(), Duration.ZERO)));
  }

  /** Keeps an answer that the search gets at once, unless the run has ended meanwhile. */
  synchronized void record(Evaluation row) {
    if (!closed) {
      keep(row);
      note(row);
      copy(row);
    }
  }

  /** Keeps an answer that the search is to find on record. */
  synchronized void recordForLater(Evaluation row) {
    keep(row);
    restore(row);
  }

  private void keep(Evaluation row) {
    try {
      journal.append(row);
    } catch (IOException reportedByItsSink) {
      // The search goes on without its folder, as it does when any other sink fails.
    }
  }

  private void note(Evaluation row) {
    answers++;
    highestId = Math.max(highestId, row.id());
    if (known != null) {
      known.add(row);
    }
    if (simulation.answeredFromOutside()) {
      questions.answer(row);
    }
    if (costly()) {
      status.finish(row);
    }
  }

  void copy(Evaluation row) {
    copies.forEach(copy -> copy.accept(row));
  }

  /** From now on, what a cancelled call returns is no answer. */
  synchronized void close() {
    closed = true;
    status.abandonAll();
  }
}

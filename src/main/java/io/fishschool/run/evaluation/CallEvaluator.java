package io.fishschool.run.evaluation;

import static java.util.Objects.requireNonNull;

import io.fishschool.event.StopReason;
import io.fishschool.problem.Batch;
import io.fishschool.problem.Evaluator;
import io.fishschool.problem.ProblemSpec;
import io.fishschool.problem.Solution;
import io.fishschool.run.control.RunControl;
import io.fishschool.run.evaluation.RecordedAnswers.RecordedAnswer;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates point by point, and puts each answer in the {@link CallLog}. An answer that is on
 * record is not asked for again, and comes in its recorded order, so a resumed run takes the same
 * steps.
 */
public final class CallEvaluator implements Evaluator, AutoCloseable {
  private final CallLog log;
  private final ProblemSpec spec;
  private final Caller caller;
  private final ParallelEvaluator threads;
  private final RunControl control;
  private final Consumer<String> warnings;
  private final IdleCopies idle;
  private final @Nullable ConcurrentCalls concurrent;
  private final @Nullable OutsideCalls outside;
  private long asked;
  private boolean departed;

  /** For a run that has made so many evaluations, and spreads its batches over these threads. */
  public CallEvaluator(
      CallLog log,
      long evaluations,
      ParallelEvaluator threads,
      RunControl control,
      Consumer<String> warnings) {
    this.log = log;
    this.spec = log.simulation().spec();
    this.caller = new Caller(log);
    this.asked = evaluations;
    this.threads = threads;
    this.control = control;
    this.warnings = warnings;
    this.outside = log.simulation().answeredFromOutside() ? new OutsideCalls(log, control) : null;
    this.concurrent =
        outside == null && log.parallel() > 1 ? new ConcurrentCalls(caller, log, control) : null;
    boolean copies = log.simulation().hasSimulator() && outside == null && concurrent == null;
    this.idle = new IdleCopies(copies ? threads.askedFor() : 1, warnings);
  }

  /** Where answers from outside come in, if the problem has those. */
  public Optional<OutsideCalls> outside() {
    return Optional.ofNullable(outside);
  }

  /** Whether calls have begun whose answers the search has not taken. */
  public boolean busy() {
    return concurrent != null && concurrent.busy();
  }

  @Override
  public void evaluate(Batch batch, int count) {
    long first = asked + 1;
    asked += count;
    idle.batch(count);
    evaluate(batch, count, first);
  }

  private void evaluate(Batch batch, int count, long first) {
    int[] missing = notOnRecord(batch, IntStream.range(0, count), first);
    while (outside != null && missing.length > 0) {
      var wanted = new LinkedHashMap<Long, double[]>();
      IntStream.of(missing)
          .limit(log.parallel())
          .forEach(i -> wanted.put(first + i, values(batch, i)));
      awaitOutside(outside, wanted, missing[0]);
      missing = notOnRecord(batch, IntStream.of(missing), first);
    }
    int[] rest = missing;
    try {
      threads.share(
          rest.length,
          (from, to) -> {
            for (int k = from; k < to; k++) {
              call(first + rest[k], batch, rest[k], k);
            }
          });
    } catch (Interruption interruption) {
      throw new Interruption(rest[interruption.evaluated()], cause(interruption));
    }
  }

  /** Fills in those of the points that have an answer on record, and returns the others. */
  private int[] notOnRecord(Batch batch, IntStream points, long first) {
    var missing = IntStream.builder();
    for (int i : points.toArray()) {
      RecordedAnswer answer = onRecord(first + i, values(batch, i)).orElse(null);
      if (answer == null) {
        missing.add(i);
      } else {
        replay(answer, batch, i);
      }
    }
    return missing.build().toArray();
  }

  private void call(long id, Batch batch, int point, int evaluatedBefore) {
    try {
      StopReason stop = control.reason();
      if (stop != null) {
        throw new RunControl.StopException(stop);
      }
      Caller.FinishedEvaluation answer = caller.call(id, values(batch, point));
      log.record(answer.row());
      fill(batch, point, answer.point());
    } catch (Exception | AssertionError | StackOverflowError | LinkageError e) {
      throw new Interruption(evaluatedBefore, e);
    }
  }

  @Override
  public List<Request> await(List<Request> open) {
    var requests = new HashMap<Long, Request>();
    var wanted = new LinkedHashMap<Long, double[]>();
    for (Request request : open) {
      asked = Math.max(asked, request.id());
      requests.put(request.id(), request);
      wanted.put(request.id(), values(request.point(), 0));
    }
    List<RecordedAnswer> next = nextOnRecord(wanted);
    while (outside != null && next.isEmpty()) {
      awaitOutside(outside, wanted, 0);
      next = nextOnRecord(wanted);
    }
    var answered = new ArrayList<Request>();
    for (RecordedAnswer answer : next) {
      Request request = requireNonNull(requests.get(answer.row().id()));
      replay(answer, request.point(), 0);
      answered.add(request);
    }
    if (!answered.isEmpty()) {
      return answered;
    }
    if (concurrent == null) {
      idle.oneAtATime();
      evaluate(open.get(0).point(), 1, open.get(0).id());
      return List.of(open.get(0));
    }
    Caller.FinishedEvaluation first = concurrent.await(wanted);
    Request request = requireNonNull(requests.get(first.row().id()));
    fill(request.point(), 0, first.point());
    return List.of(request);
  }

  /**
   * The answers that arrived next. A simulator's come one by one, so that their order is all that
   * must be recorded. Those from outside come as they were told, between two rounds of questions.
   */
  private List<RecordedAnswer> nextOnRecord(Map<Long, double[]> wanted) {
    var found = new ArrayList<RecordedAnswer>();
    wanted.forEach((id, x) -> onRecord(id, x).ifPresent(found::add));
    if (found.isEmpty()) {
      return found;
    }
    found.sort(Comparator.comparingLong(RecordedAnswer::place));
    long first = found.get(0).place();
    long end = outside == null ? first + 1 : log.questions.nextRound(first);
    return found.stream().filter(answer -> answer.place() < end).toList();
  }

  private Optional<RecordedAnswer> onRecord(long id, double[] x) {
    Optional<RecordedAnswer> found = log.recorded.find(id, x);
    if (found.isPresent()) {
      return found;
    }
    if (log.recorded.has(id) && !departed) {
      departed = true;
      warnings.accept(
          "the search now asks for another point than the one recorded as evaluation "
              + id
              + ", as after a new release or an edit. The old rows stay in the table, for --reuse.");
    }
    if (outside != null && log.questions.open(id).isEmpty()) {
      caller.free(id, x).ifPresent(free -> log.recordForLater(free.row()));
      return log.recorded.find(id, x);
    }
    return found;
  }

  private void replay(RecordedAnswer answer, Batch batch, int point) {
    try {
      fill(batch, point, log.simulation().judge(answer.row().x(), answer.row().outputs()));
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError e) {
      throw new Interruption(0, e);
    }
    log.recorded.remove(answer);
    log.copy(answer.row());
  }

  private static void awaitOutside(OutsideCalls calls, Map<Long, double[]> wanted, int evaluated) {
    try {
      calls.await(wanted);
    } catch (RunControl.StopException | UncheckedIOException e) {
      throw new Interruption(evaluated, e);
    }
  }

  private static Throwable cause(Interruption interruption) {
    return requireNonNull(interruption.getCause());
  }

  private double[] values(Batch batch, int point) {
    double[] x = new double[spec.dimension()];
    spec.space().decode(batch.x(), point * x.length, x);
    return x;
  }

  private void fill(Batch batch, int point, Solution values) {
    int from = point * spec.dimension();
    double[] coordinates = Arrays.copyOfRange(batch.x(), from, from + spec.dimension());
    batch.set(point, Batch.of(values).withCoordinates(coordinates), 0);
  }

  /** Cancels the calls that are still under way. */
  @Override
  public void close() {
    log.close();
    if (concurrent != null) {
      concurrent.close();
    }
    if (outside != null) {
      outside.end();
    }
  }
}

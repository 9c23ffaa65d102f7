package io.fishschool.bench;

import io.fishschool.event.Result;
import io.fishschool.event.StopReason;
import io.fishschool.problem.Problem;
import io.fishschool.problem.Solution;
import io.fishschool.run.Search;
import io.fishschool.testing.known.CostlyProtocol;
import io.fishschool.testing.known.CostlyProtocol.OutputFault;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Eight copies against one, on the costly protocol's problems with calls that sleep for log-normal
 * times of sigma 1. It prints how busy the copies are, and how much sooner the answer comes.
 *
 * <p>Arguments: the median time of a call in milliseconds (500), and the number of seeds (5). As
 * calls only sleep, the runs go on side by side.
 */
public final class ParallelCalls {
  private static final int COPIES = 8;
  private static final int CALLS_PER_VARIABLE = 100;
  private static final int BUSY_CALLS = 400;
  private static final Executor OWN_THREAD = task -> new Thread(task).start();

  private final double medianMillis;

  /** A call's times, in seconds from the run's start. */
  private record SleepingCall(double began, double ended) {}

  /** A run's result, the time that it took, and its calls. */
  private record TimedRun(Result result, double seconds, List<SleepingCall> calls) {
    /** The share of the copies' time that went into calls, up to so many seconds into the run. */
    double busy(double until) {
      return calls.stream().mapToDouble(call -> Math.min(until, call.ended()) - call.began()).sum()
          / (COPIES * until);
    }

    double lastBegan() {
      return calls.stream().mapToDouble(SleepingCall::began).max().orElseThrow();
    }

    double callsToAnswer() {
      return ifSolved((double) result.evaluations());
    }

    double secondsToAnswer() {
      return ifSolved(seconds);
    }

    private double ifSolved(double figure) {
      return result.stopReason() == StopReason.TARGET ? figure : Double.POSITIVE_INFINITY;
    }
  }

  private ParallelCalls(double medianMillis) {
    this.medianMillis = medianMillis;
  }

  /** One problem's figures: medians over the seeds, but for the busy share. */
  private record CopiesCompared(
      String problem,
      double busy,
      double busyToLastCall,
      double callsOfOne,
      double callsOfEight,
      double secondsOfEight) {}

  public static void main(String[] arguments) {
    var bench = new ParallelCalls(arguments.length > 0 ? Double.parseDouble(arguments[0]) : 500);
    int seeds = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 5;
    List<CopiesCompared> rows =
        sideBySide(CostlyProtocol.standard(), problem -> bench.compare(problem, seeds));
    MarkdownTable.head(
        "problem",
        "busy",
        "busy up to the last call",
        "calls of 1 copy",
        "calls of 8",
        "times sooner");
    for (CopiesCompared row : rows) {
      MarkdownTable.row(
          row.problem(),
          row.busy(),
          row.busyToLastCall(),
          row.callsOfOne(),
          row.callsOfEight(),
          bench.sooner(row));
    }
    MarkdownTable.row(
        "median",
        median(rows, CopiesCompared::busy),
        median(rows, CopiesCompared::busyToLastCall),
        median(rows, CopiesCompared::callsOfOne),
        median(rows, CopiesCompared::callsOfEight),
        median(rows, bench::sooner));
  }

  /** One copy's calls follow one another, so their mean time gives its time without the wait. */
  private double sooner(CopiesCompared row) {
    return row.callsOfOne() * Math.exp(0.5) * medianMillis / 1e3 / row.secondsOfEight();
  }

  private CopiesCompared compare(CostlyProtocol problem, int seeds) {
    List<Integer> all = IntStream.rangeClosed(1, seeds).boxed().toList();
    List<TimedRun> ones =
        all.stream().map(seed -> new ParallelCalls(0).run(problem, seed, 1, true)).toList();
    List<TimedRun> eights = sideBySide(all, seed -> run(problem, seed, COPIES, true));
    TimedRun whole = run(problem, 1, COPIES, false);
    return new CopiesCompared(
        problem.truth().spec().name(),
        whole.busy(whole.seconds()),
        whole.busy(whole.lastBegan()),
        median(ones, TimedRun::callsToAnswer),
        median(eights, TimedRun::callsToAnswer),
        median(eights, TimedRun::secondsToAnswer));
  }

  private static <T, R> List<R> sideBySide(List<T> items, Function<T, R> work) {
    List<CompletableFuture<R>> begun =
        items.stream()
            .map(it -> CompletableFuture.supplyAsync(() -> work.apply(it), OWN_THREAD))
            .toList();
    return begun.stream().map(CompletableFuture::join).toList();
  }

  private TimedRun run(CostlyProtocol problem, int seed, int copies, boolean toTheAnswer) {
    long start = System.nanoTime();
    DoubleSupplier clock = () -> (double) (System.nanoTime() - start) / 1e9;
    var calls = new CopyOnWriteArrayList<SleepingCall>();
    Search search =
        Search.of(
                slow(
                    problem.truth(),
                    new Random(31L * seed + problem.truth().spec().name().hashCode()),
                    clock,
                    calls))
            .seed(seed)
            .threads(1)
            .parallel(copies);
    int dimension = problem.truth().spec().dimension();
    Search limited =
        toTheAnswer
            ? search
                .evaluations(CALLS_PER_VARIABLE * (dimension + 1L))
                .target(problem.goal(OutputFault.EXACT))
            : search.evaluations(BUSY_CALLS);
    Result result = limited.solve();
    return new TimedRun(result, clock.getAsDouble(), calls);
  }

  private Problem slow(
      Problem truth, Random random, DoubleSupplier clock, List<SleepingCall> calls) {
    Problem.Builder builder = Problem.builder(truth.spec().name());
    truth.spec().variables().forEach(builder::variable);
    truth.spec().constraints().forEach(constraint -> builder.inequality(constraint.name()));
    return builder
        .minimize(
            (x, out) -> {
              long millis = Math.round(medianMillis * Math.exp(random.nextGaussian()));
              double began = clock.getAsDouble();
              sleep(millis);
              calls.add(new SleepingCall(began, clock.getAsDouble()));
              Solution point = truth.evaluate(x);
              out[0] = point.objective();
              IntStream.range(1, out.length).forEach(k -> out[k] = point.constraint(k - 1));
            })
        .build();
  }

  private static void sleep(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      throw new CancellationException();
    }
  }

  private static <T> double median(List<T> items, ToDoubleFunction<T> figure) {
    return MarkdownTable.median(items.stream().mapToDouble(figure).toArray());
  }
}

package io.fishschool.model.simulator;

import io.fishschool.problem.Model;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A program that computes outputs from variables. It starts when it is first asked. */
public final class Simulator implements AutoCloseable {
  private static final double[] INVALID = {Double.NaN};

  private final SimulatorConfig config;
  private final ProcessPool pool;
  private final EvaluationCache cache;
  private final FailureCounter failureCounter = new FailureCounter();
  private final AtomicReference<@Nullable Consumer<String>> listener = new AtomicReference<>();

  /** Starts nothing. */
  public Simulator(SimulatorConfig config) {
    this.config = config;
    this.pool = new ProcessPool(config);
    this.cache = new EvaluationCache(config.variables().size() + config.outputs().size());
  }

  /** How it is started. */
  public SimulatorConfig config() {
    return config;
  }

  /** Has the next failure reported, in lines fit to print, on the thread that meets it. */
  public void onFirstFailure(Consumer<String> listener) {
    this.listener.set(listener);
  }

  /** A thread-safe model that gives the formulas a point's variables, and then its outputs. */
  public Model withOutputs(Model formulas) {
    return (x, out) -> {
      double[] outputs = outputs(x.clone());
      if (allFinite(outputs)) {
        double[] inputs = Arrays.copyOf(x, x.length + outputs.length);
        System.arraycopy(outputs, 0, inputs, x.length, outputs.length);
        formulas.evaluate(inputs, out);
      } else {
        Arrays.fill(out, Double.NaN);
      }
    };
  }

  private static boolean allFinite(double[] values) {
    return Arrays.stream(values).allMatch(Double::isFinite);
  }

  private double[] outputs(double[] x) {
    if (!allFinite(x)) {
      return INVALID;
    }
    EvaluationCache.CacheEntry entry = cache.of(x);
    synchronized (entry) {
      if (entry.outputs != null) {
        return entry.outputs;
      }
      try {
        entry.outputs = pool.ask(x);
        failureCounter.answered(x);
        return entry.outputs;
      } catch (Failure failure) {
        announce(failure);
        abortIfBroken(failure);
        // One failure may be chance. A second, of a program that works elsewhere, is the point's.
        if (++entry.failures > 1 && failureCounter.lastAnswered().isPresent()) {
          entry.outputs = INVALID;
        }
        return INVALID;
      }
    }
  }

  private void announce(Failure failure) {
    Consumer<String> first = listener.getAndSet(null);
    if (first != null) {
      first.accept("a point counts as invalid, as the simulator " + failure.getMessage());
    }
  }

  /**
   * Ends the run if the simulator is broken. A search in a region that it cannot compute also fails
   * many times in a row, so a point that it has answered before decides between the two.
   */
  private void abortIfBroken(Failure failure) {
    int streak = failureCounter.failed(failure);
    if (streak > 0 && !failureCounter.lastAnswered().map(this::stillAnswers).orElse(false)) {
      throw new IllegalStateException(
          "the simulator ("
              + config.commandLine()
              + ") failed "
              + streak
              + " times in a row. The last time, it "
              + failure.getMessage());
    }
  }

  private boolean stillAnswers(double[] x) {
    try {
      pool.ask(x);
      return true;
    } catch (Failure again) {
      return false;
    }
  }

  /** If it has failed on any points: how often and why, in lines fit to print. */
  public Optional<String> warning() {
    return failureCounter.warning();
  }

  /**
   * Ends its processes. A call under way throws {@code CancellationException}, as do later ones.
   */
  @Override
  public void close() {
    pool.close();
  }
}

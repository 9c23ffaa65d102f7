package io.fishschool.web.state;

import io.fishschool.event.IterationCompleted;
import io.fishschool.event.Phase;
import java.util.ArrayList;
import java.util.List;

/**
 * A run's whole history in a bounded number of samples. The iterations are cut into spans of equal
 * length with one sample each, and the spans double in length whenever there are too many.
 */
public final class History {
  static final int MOST_SAMPLES = 512;

  /**
   * The run at one iteration, and how it spent the iterations since the sample before. Shares of
   * those keep a phase that flickers from looking like a solid one.
   *
   * @param seen how many iterations the sink received
   * @param inObjectivePhase how many of those were in phase 2
   * @param inLocalSearch how many had a local search under way
   */
  public record Sample(
      long iteration,
      double objective,
      double violation,
      double feasibleShare,
      double epsilon,
      int subSchools,
      long restarts,
      long seen,
      long inObjectivePhase,
      long inLocalSearch) {
    Sample absorb(Sample earlier) {
      return new Sample(
          iteration,
          objective,
          violation,
          feasibleShare,
          epsilon,
          subSchools,
          restarts,
          seen + earlier.seen,
          inObjectivePhase + earlier.inObjectivePhase,
          inLocalSearch + earlier.inLocalSearch);
    }
  }

  private List<Sample> samples = new ArrayList<>();
  private long stride = 1;
  private long seen;
  private long inObjectivePhase;
  private long inLocalSearch;

  void add(IterationCompleted now) {
    seen++;
    inObjectivePhase += now.controls().phase() == Phase.OBJECTIVE ? 1 : 0;
    inLocalSearch +=
        now.tally().localSearchesStarted() > now.tally().localSearchesFinished() ? 1 : 0;
    if (samples.isEmpty() || span(now.iteration()) > span(last(samples).iteration())) {
      samples.add(sample(now));
      seen = 0;
      inObjectivePhase = 0;
      inLocalSearch = 0;
      while (samples.size() > MOST_SAMPLES) {
        thin();
      }
    }
  }

  List<Sample> samples() {
    return List.copyOf(samples);
  }

  private Sample sample(IterationCompleted now) {
    return new Sample(
        now.iteration(),
        now.best().objective(),
        now.best().violation(),
        now.school().feasibleShare(),
        now.controls().epsilon(),
        now.school().subSchools(),
        now.tally().restarts(),
        seen,
        inObjectivePhase,
        inLocalSearch);
  }

  /** The first sample has a span to itself, so that the start of the run is never thinned away. */
  private long span(long iteration) {
    return Math.floorDiv(iteration - samples.get(0).iteration() - 1, stride);
  }

  private void thin() {
    stride *= 2;
    var fewer = new ArrayList<Sample>();
    for (Sample sample : samples) {
      if (!fewer.isEmpty() && span(last(fewer).iteration()) == span(sample.iteration())) {
        fewer.set(fewer.size() - 1, sample.absorb(last(fewer)));
      } else {
        fewer.add(sample);
      }
    }
    samples = fewer;
  }

  private static Sample last(List<Sample> samples) {
    return samples.get(samples.size() - 1);
  }
}

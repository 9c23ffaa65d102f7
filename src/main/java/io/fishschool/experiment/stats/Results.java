package io.fishschool.experiment.stats;

import io.fishschool.experiment.engine.RunOutcome;
import io.fishschool.experiment.plan.AlgorithmEntry;
import io.fishschool.experiment.plan.Experiment;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What an experiment has found so far. It is immutable.
 *
 * @param experiment the experiment
 * @param byProblem one for each problem, in the experiment's order
 */
public record Results(Experiment experiment, List<ProblemResults> byProblem) {
  /** Every cell, in the experiment's order. */
  public List<Cell> cells() {
    return byProblem.stream().flatMap(problemResults -> problemResults.cells().stream()).toList();
  }

  /** Every outcome, in the experiment's order. */
  public List<RunOutcome> outcomes() {
    return cells().stream()
        .flatMap(cell -> cell.outcomes().stream())
        .sorted(Comparator.comparingInt(RunOutcome::run))
        .toList();
  }

  /** Every algorithm, the best mean rank first. */
  public List<Standing> standings() {
    return IntStream.range(0, experiment.algorithms().size())
        .mapToObj(this::standing)
        .sorted(Comparator.comparingDouble(Standing::meanRank))
        .toList();
  }

  /** Every cell beside every published figure that it can be compared with. */
  public List<PublishedComparison> comparisons() {
    return byProblem.stream()
        .flatMap(problemResults -> problemResults.comparisons().stream())
        .toList();
  }

  /** The comparisons, gathered by pair of algorithms; the pairs that are like for like first. */
  public List<PublishedTally> tallies() {
    var gathered = new LinkedHashMap<String, Map<AlgorithmEntry, List<PublishedComparison>>>();
    for (PublishedComparison comparison : comparisons()) {
      gathered
          .computeIfAbsent(comparison.theirs().algorithm(), theirs -> new LinkedHashMap<>())
          .computeIfAbsent(comparison.ours().algorithm(), ours -> new ArrayList<>())
          .add(comparison);
    }
    var tallies = new ArrayList<PublishedTally>();
    gathered.forEach(
        (theirs, byOurs) ->
            byOurs.forEach((ours, all) -> tallies.add(new PublishedTally(ours, theirs, all))));
    tallies.sort(Comparator.comparing(tally -> !tally.caveats().isEmpty()));
    return tallies;
  }

  /** The peak ratios of each algorithm; none unless there are niching problems. */
  public List<PeakRatios> peakRatios() {
    return IntStream.range(0, experiment.algorithms().size())
        .mapToObj(this::standing)
        .map(standing -> PeakRatios.of(standing.algorithm(), standing.cells()))
        .filter(ratios -> !ratios.cells().isEmpty())
        .toList();
  }

  private Standing standing(int algorithm) {
    return new Standing(
        experiment.algorithms().get(algorithm),
        byProblem.stream().map(problemResults -> problemResults.cells().get(algorithm)).toList());
  }
}

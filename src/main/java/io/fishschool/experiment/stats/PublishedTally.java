package io.fishschool.experiment.stats;

import io.fishschool.experiment.plan.AlgorithmEntry;
import java.util.List;
import java.util.Optional;
import org.hipparchus.stat.StatUtils;

/**
 * One of our algorithms against one published algorithm, over all the problems that both have.
 *
 * @param ours our algorithm
 * @param theirs the name of the published one
 * @param comparisons one for each problem
 */
public record PublishedTally(
    AlgorithmEntry ours, String theirs, List<PublishedComparison> comparisons) {
  /** On how many problems ours is at least as good. */
  public int asGood() {
    return comparisons.size() - behindOn().size();
  }

  /** The other problems. */
  public List<String> behindOn() {
    return comparisons.stream()
        .filter(comparison -> !comparison.asGood())
        .map(comparison -> comparison.ours().problem().label())
        .toList();
  }

  /** Whether its problems are judged as wins, ties and losses. */
  public boolean hasVerdicts() {
    return comparisons.stream().anyMatch(comparison -> comparison.verdict().isPresent());
  }

  /** The problems with this verdict. */
  public List<String> problemsWith(Verdict verdict) {
    return comparisons.stream()
        .filter(comparison -> comparison.verdict().equals(Optional.of(verdict)))
        .map(comparison -> comparison.ours().problem().label())
        .toList();
  }

  /** The comparisons on which both have had a success. */
  public List<PublishedComparison> solvedByBoth() {
    return comparisons.stream().filter(it -> Double.isFinite(it.speedup())).toList();
  }

  /**
   * The geometric mean of their {@linkplain PublishedComparison#speedup speedups}; NaN without any.
   */
  public double speedup() {
    return StatUtils.geometricMean(
        solvedByBoth().stream().mapToDouble(PublishedComparison::speedup).toArray());
  }

  /** Why the two are not like for like on every problem; empty if they are. */
  public List<String> caveats() {
    return comparisons.stream()
        .flatMap(comparison -> comparison.caveats().stream())
        .distinct()
        .toList();
  }
}

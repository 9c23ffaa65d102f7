package io.fishschool.experiment.stats;

import io.fishschool.experiment.engine.RunOutcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.inference.MannWhitneyUTest;

/** Mann-Whitney U tests between the algorithms on one problem, with Holm's correction. */
public final class RankTests {
  /** Past this many algorithms, all pairs would be too many to read or to correct for. */
  public static final int MOST_FOR_ALL_PAIRS = 10;

  private RankTests() {}

  /** Tests every pair of cells; or, where they are many, the first against each of the others. */
  static List<PairwiseTest> between(List<Cell> cells) {
    var pairwiseTests = new ArrayList<PairwiseTest>();
    int firsts = cells.size() > MOST_FOR_ALL_PAIRS ? 1 : cells.size();
    for (int i = 0; i < firsts; i++) {
      for (int j = i + 1; j < cells.size(); j++) {
        pairwiseTests.add(test(cells.get(i), cells.get(j)));
      }
    }
    double[] adjusted = holm(pairwiseTests.stream().mapToDouble(PairwiseTest::p).toArray());
    for (int i = 0; i < adjusted.length; i++) {
      PairwiseTest pair = pairwiseTests.get(i);
      pairwiseTests.set(
          i,
          new PairwiseTest(pair.first(), pair.second(), pair.superiority(), pair.p(), adjusted[i]));
    }
    return List.copyOf(pairwiseTests);
  }

  private static PairwiseTest test(Cell first, Cell second) {
    List<RunOutcome> pooled =
        Stream.concat(first.outcomes().stream(), second.outcomes().stream()).toList();
    double[] ranks = RunRanking.ranks(pooled, first.problem().spec().sense());
    double[] a = Arrays.copyOfRange(ranks, 0, first.outcomes().size());
    double[] b = Arrays.copyOfRange(ranks, a.length, ranks.length);
    // The normal approximation: the exact test refuses ties, which solved problems are full of.
    double p = Math.min(1, new MannWhitneyUTest().mannWhitneyUTest(a, b, false));
    double superiority = (StatUtils.mean(b) - (b.length + 1) / 2.0) / a.length;
    return new PairwiseTest(first, second, superiority, p, p);
  }

  /** Holm's step-down adjustment, in the order given. Hipparchus has none. */
  static double[] holm(double[] p) {
    List<Integer> leastFirst =
        IntStream.range(0, p.length).boxed().sorted(Comparator.comparingDouble(i -> p[i])).toList();
    double[] adjusted = new double[p.length];
    double floor = 0;
    int left = p.length;
    for (int i : leastFirst) {
      floor = Math.max(floor, Math.min(1, left * p[i]));
      adjusted[i] = floor;
      left--;
    }
    return adjusted;
  }
}

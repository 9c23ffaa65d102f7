package io.fishschool.model.simulator;

import io.fishschool.problem.SimulatorAnswer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The most recently used points, within a fixed amount of memory. It is thread-safe. */
final class EvaluationCache {
  private static final int MOST_POINTS = 50_000;
  private static final int FEWEST_POINTS = 500;
  private static final int MOST_NUMBERS = 4_000_000;

  /** What is known of one point. Whoever holds its lock is the only one to ask for the point. */
  static final class CacheEntry {
    @Nullable SimulatorAnswer answer;
    int failures;
  }

  private final Map<CacheKey, CacheEntry> entries = new LinkedHashMap<>(16, 0.75f, true);
  private final int capacity;

  /** For points that take so many numbers, outputs included. */
  EvaluationCache(int width) {
    this.capacity = Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, MOST_NUMBERS / width));
  }

  /** The entry for a point, which is kept and must not change. */
  synchronized CacheEntry of(double[] x) {
    CacheEntry entry = entries.computeIfAbsent(new CacheKey(x), point -> new CacheEntry());
    if (entries.size() > capacity) {
      entries.remove(entries.keySet().iterator().next());
    }
    return entry;
  }

  private record CacheKey(double[] x) {
    @Override
    public boolean equals(Object other) {
      return other instanceof CacheKey that && Arrays.equals(x, that.x);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(x);
    }
  }
}

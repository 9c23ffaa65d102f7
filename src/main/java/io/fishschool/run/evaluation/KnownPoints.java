package io.fishschool.run.evaluation;

import io.fishschool.history.Evaluation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The outputs at the reused points, and at as many of the run's own as fit a fixed memory. */
final class KnownPoints {
  private static final int MOST_POINTS = 50_000;
  private static final int MOST_NUMBERS = 4_000_000;

  private final Map<PointKey, Evaluation> reused = new HashMap<>();
  private final Map<PointKey, Evaluation> recent = new LinkedHashMap<>(16, 0.75f, true);

  KnownPoints(List<Evaluation> rows) {
    for (Evaluation row : rows) {
      reused.merge(
          new PointKey(row.x()), row, (first, second) -> first.hasOutputs() ? first : second);
    }
  }

  private record PointKey(double[] x) {
    @Override
    public boolean equals(Object other) {
      return other instanceof PointKey that && Arrays.equals(x, that.x);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(x);
    }
  }

  /** A failure is not kept, as it may have been chance, or the simulator may have been mended. */
  synchronized void add(Evaluation row) {
    if (row.hasOutputs()) {
      recent.put(new PointKey(row.x()), row);
      int room = MOST_NUMBERS / (row.x().length + row.outputs().length);
      if (recent.size() > Math.min(MOST_POINTS, room)) {
        recent.remove(recent.keySet().iterator().next());
      }
    }
  }

  synchronized Optional<Evaluation> at(double[] x) {
    return Optional.ofNullable(reused.get(new PointKey(x)))
        .or(() -> Optional.ofNullable(recent.get(new PointKey(x))));
  }
}

package io.fishschool.event;

import static java.util.stream.Collectors.toSet;

import io.fishschool.problem.Internal;
import io.fishschool.problem.Solution;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The list of distinct optima changed. Only a run that looks for several has this event, and
 * folding these gives {@link IterationCompleted#optima}. An optimum that is polished further is
 * dropped and found again.
 *
 * @param iteration see {@link Event#iteration}
 * @param evaluations see {@link Event#evaluations}
 * @param found the points that entered the list, best first
 * @param dropped those that left it, best first
 * @param count how many it has now
 */
public record OptimaChanged(
    long iteration, long evaluations, List<Solution> found, List<Solution> dropped, int count)
    implements Event {
  /** Copies the lists. */
  public OptimaChanged {
    found = List.copyOf(found);
    dropped = List.copyOf(dropped);
  }

  /** The change from one list to another, if they differ. */
  @Internal
  public static Optional<OptimaChanged> between(
      long iteration, long evaluations, List<Solution> before, List<Solution> after) {
    return new OptimaChanged(
            iteration, evaluations, without(after, before), without(before, after), after.size())
        .unlessEmpty();
  }

  /** The net change of this and a later one, unless they undo each other. */
  @Internal
  public Optional<OptimaChanged> followedBy(OptimaChanged later) {
    return new OptimaChanged(
            later.iteration,
            later.evaluations,
            joined(without(found, later.dropped), without(later.found, dropped)),
            joined(without(dropped, later.found), without(later.dropped, found)),
            later.count)
        .unlessEmpty();
  }

  private Optional<OptimaChanged> unlessEmpty() {
    return found.isEmpty() && dropped.isEmpty() ? Optional.empty() : Optional.of(this);
  }

  private static List<Solution> joined(List<Solution> first, List<Solution> second) {
    return Stream.concat(first.stream(), second.stream()).sorted(Solution.BEST_FIRST).toList();
  }

  private static List<Solution> without(List<Solution> points, List<Solution> others) {
    Set<List<Double>> known = others.stream().map(OptimaChanged::identity).collect(toSet());
    return points.stream().filter(point -> !known.contains(identity(point))).toList();
  }

  /** A point stays the same when its equalities' bands narrow, which its equals would notice. */
  private static List<Double> identity(Solution point) {
    return DoubleStream.concat(DoubleStream.of(point.x()), DoubleStream.of(point.objective()))
        .boxed()
        .toList();
  }
}

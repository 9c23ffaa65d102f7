package io.fishschool.json;

import static io.fishschool.event.School.NO_LEADER;

import io.fishschool.event.Event;
import io.fishschool.event.IterationCompleted;
import io.fishschool.event.LeaderLinksChanged;
import io.fishschool.event.Link;
import io.fishschool.event.LocalSearchFinished;
import io.fishschool.event.LocalSearchStarted;
import io.fishschool.event.OptimaChanged;
import io.fishschool.event.PhaseChanged;
import io.fishschool.event.RunFinished;
import io.fishschool.event.RunStarted;
import io.fishschool.problem.ProblemSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Thins one run's events, so that their number grows with the logarithm of its length. Iterations
 * are kept at a stride that doubles whenever their count does. Before each kept iteration comes the
 * net change since the one before: the newest event of each type, and one event each with all the
 * links and all the optima that differ. So what is left is still a valid sequence of a run's
 * events, and its links and optima still add up.
 *
 * <p>The clock plays no part: the same events are always thinned in the same way.
 */
public final class Thinning {
  private static final int MOST_PER_DOUBLING = 128;
  private static final long NUMBERS_PER_DOUBLING = 1 << 19;

  private final List<Event> held = new ArrayList<>();
  private int[] loggedLeaders;
  private int[] leaders;

  /** For a run from its first event on. */
  public Thinning() {
    this(new int[0], List.of());
  }

  /** Goes on from another's {@link #loggedLeaders} and {@link #held}. */
  public Thinning(int[] loggedLeaders, List<Event> held) {
    this.loggedLeaders = loggedLeaders.clone();
    this.leaders = loggedLeaders.clone();
    held.forEach(this::hold);
  }

  /** Takes the run's next event, and returns those to pass on now, which are mostly none. */
  public List<Event> accept(Event event) {
    hold(event);
    boolean due =
        event instanceof IterationCompleted completed
            ? keeps(completed)
            : event instanceof RunStarted || event instanceof RunFinished;
    return due ? release() : List.of();
  }

  /** Passes on what is held back, ahead of its time. */
  public List<Event> release() {
    List<Event> events = held();
    held.clear();
    loggedLeaders = leaders.clone();
    return events;
  }

  /** Each fish's leader, as far as the events passed on tell. */
  public int[] loggedLeaders() {
    return loggedLeaders.clone();
  }

  /** The net change that has not been passed on yet. */
  public List<Event> held() {
    var events = new ArrayList<Event>(held.size());
    for (Event event : held) {
      if (event instanceof LeaderLinksChanged) {
        addNetLinks(event, events);
      } else {
        events.add(event);
      }
    }
    return events;
  }

  private static boolean keeps(IterationCompleted it) {
    ProblemSpec problem = it.best().problem();
    long points = (long) it.school().size() + it.optima().size();
    long numbers = points * (problem.dimension() + problem.constraints().size() + 4L);
    long perDoubling = Math.max(1, Math.min(MOST_PER_DOUBLING, NUMBERS_PER_DOUBLING / numbers));
    long stride = Long.highestOneBit(it.iteration()) / Long.highestOneBit(perDoubling);
    return stride <= 1 || it.iteration() % stride == 0;
  }

  private void hold(Event event) {
    if (event instanceof LeaderLinksChanged links) {
      follow(links);
    }
    // The end of a local search is kept only together with its start, or if that was passed on.
    Event outdated = event instanceof LocalSearchFinished ? null : drop(event.getClass());
    if (outdated instanceof LocalSearchStarted started) {
      held.removeIf(
          it -> it instanceof LocalSearchFinished end && end.number() == started.number());
    }
    if (outdated instanceof OptimaChanged earlier) {
      earlier.followedBy((OptimaChanged) event).ifPresent(held::add);
    } else if (!(outdated instanceof PhaseChanged)) {
      // There are two phases, so a second change undoes the first.
      held.add(event);
    }
  }

  private @Nullable Event drop(Class<?> type) {
    for (int i = 0; i < held.size(); i++) {
      if (held.get(i).getClass() == type) {
        return held.remove(i);
      }
    }
    return null;
  }

  private void follow(LeaderLinksChanged links) {
    for (Link link : links.formed()) {
      lead(link.follower(), link.leader());
    }
    for (Link link : links.switched()) {
      lead(link.follower(), link.leader());
    }
    for (Link link : links.broken()) {
      lead(link.follower(), NO_LEADER);
    }
  }

  private void lead(int follower, int leader) {
    int known = leaders.length;
    if (follower >= known) {
      leaders = Arrays.copyOf(leaders, Math.max(follower + 1, 2 * known));
      Arrays.fill(leaders, known, leaders.length, NO_LEADER);
    }
    leaders[follower] = leader;
  }

  private void addNetLinks(Event last, List<Event> events) {
    var formed = new ArrayList<Link>();
    var switched = new ArrayList<Link>();
    var broken = new ArrayList<Link>();
    for (int fish = 0; fish < leaders.length; fish++) {
      int old = fish < loggedLeaders.length ? loggedLeaders[fish] : NO_LEADER;
      if (leaders[fish] == old) {
        continue;
      }
      if (leaders[fish] == NO_LEADER) {
        broken.add(new Link(fish, old));
      } else {
        (old == NO_LEADER ? formed : switched).add(new Link(fish, leaders[fish]));
      }
    }
    if (!(formed.isEmpty() && switched.isEmpty() && broken.isEmpty())) {
      events.add(
          new LeaderLinksChanged(last.iteration(), last.evaluations(), formed, switched, broken));
    }
  }
}

package io.fishschool.web;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** All that there is to see: a bounded number of runs, and perhaps an experiment. */
final class Board {
  static final int MOST_RUNS = 64;

  private final List<Story> stories = new ArrayList<>();
  private volatile @Nullable Supplier<Standings> experiment;

  /** Makes room by forgetting the run that has been silent longest, one that is over if any is. */
  synchronized void add(Story story) {
    if (stories.size() == MOST_RUNS) {
      long now = System.nanoTime();
      stories.remove(
          Collections.max(
              stories,
              Comparator.comparing(Story::over).thenComparingLong(old -> now - old.heardAt())));
    }
    stories.add(story);
  }

  /** Oldest first. */
  synchronized List<Story> stories() {
    return List.copyOf(stories);
  }

  synchronized Optional<Story> find(@Nullable String id) {
    return stories.stream().filter(story -> story.title().id().equals(id)).findFirst();
  }

  /** The newest run that is still going, or else the newest of all. */
  synchronized Optional<Story> featured() {
    return stories.stream().reduce((older, newer) -> newer.over() && !older.over() ? older : newer);
  }

  void show(Supplier<Standings> standings) {
    experiment = standings;
  }

  boolean hasExperiment() {
    return experiment != null;
  }

  Optional<Standings> standings() {
    return Optional.ofNullable(experiment).map(Supplier::get);
  }
}

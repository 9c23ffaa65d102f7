package io.fishschool.event;

import java.util.List;

/**
 * Fish changed whom they follow. Applying each such event in turn, to a school without links, gives
 * the school's links.
 *
 * @param iteration see {@link Event#iteration}
 * @param evaluations see {@link Event#evaluations}
 * @param formed the links of fish that had no leader
 * @param switched the new links of fish that had another leader
 * @param broken the old links of fish that now have no leader, or have left the school
 */
public record LeaderLinksChanged(
    long iteration, long evaluations, List<Link> formed, List<Link> switched, List<Link> broken)
    implements Event {
  /** Copies the lists. */
  public LeaderLinksChanged {
    formed = List.copyOf(formed);
    switched = List.copyOf(switched);
    broken = List.copyOf(broken);
  }
}

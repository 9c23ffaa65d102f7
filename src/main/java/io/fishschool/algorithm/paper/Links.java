package io.fishschool.algorithm.paper;

import static io.fishschool.event.School.NO_LEADER;

import io.fishschool.algorithm.kernel.StepRandom;
import java.util.Arrays;

/**
 * The link formator. No fish stays heavier than its leader and a new leader is strictly heavier, so
 * the links are always a forest.
 */
final class Links {
  private Links() {}

  static int[] none(int fish) {
    int[] leaders = new int[fish];
    Arrays.fill(leaders, NO_LEADER);
    return leaders;
  }

  /** A fish's leader, or the fish itself if it has none. NO_LEADER alone has the sign bit. */
  static int leaderOrSelf(int[] leaders, int fish) {
    int leader = leaders[fish];
    return leader + ((leader >> 31) & (fish - NO_LEADER));
  }

  /** For each fish, another fish at random. */
  static int[] encounters(int fish, StepRandom random) {
    int[] met = new int[fish];
    for (int a = 0; a < fish; a++) {
      int other = random.below(fish - 1);
      met[a] = other + ((a - 1 - other) >>> 31);
    }
    return met;
  }

  /** The leaders after each fish {@code a} has met the fish {@code met[a]}. */
  static int[] form(int[] before, double[] weights, int[] met) {
    int[] leaders = before.clone();
    double[] following = new double[leaders.length];
    for (int a = 0; a < leaders.length; a++) {
      int leader = leaders[a];
      if (leader != NO_LEADER) {
        if (weights[a] > weights[leader]) {
          leaders[a] = NO_LEADER;
        } else {
          following[leader] += weights[a];
        }
      }
    }
    for (int a = 0; a < leaders.length; a++) {
      int b = met[a];
      int leader = leaders[a];
      if (weights[b] > weights[a] && (leader == NO_LEADER || following[a] > weights[b])) {
        if (leader != NO_LEADER) {
          following[leader] -= weights[a];
        }
        following[b] += weights[a];
        leaders[a] = b;
      }
    }
    return leaders;
  }
}

package io.fishschool.testing.known;

import io.fishschool.algorithm.linalg.Vectors;
import io.fishschool.problem.Problem;
import java.util.Random;

/**
 * Whole loads from sources to sinks at the least cost, with every supply and demand an equality.
 */
public final class Transports {
  private Transports() {}

  /** A random one, with the optimum of its linear program, which is whole. */
  public static KnownProblem of(int sources, int sinks, int mostLoad, long seed) {
    var random = new Random(seed);
    double[] costs = random.ints((long) sources * sinks, 10, 60).asDoubleStream().toArray();
    double[] flows = random.ints(costs.length, 0, mostLoad).asDoubleStream().toArray();
    Problem.Builder builder = Problem.builder("transport " + sources + "x" + sinks + " #" + seed);
    double most = 0;
    for (int k = 0; k < sources + sinks; k++) {
      double[] row = new double[costs.length];
      for (int i = 0; i < row.length; i++) {
        row[i] = i / sinks == k || i % sinks == k - sources ? 1 : 0;
      }
      builder.equalTo("node" + k, x -> Vectors.dot(row, x), Vectors.dot(row, flows));
      most = Math.max(most, Vectors.dot(row, flows));
    }
    for (int i = 0; i < costs.length; i++) {
      builder.integer("x" + i, 0, (long) most);
    }
    while (cancelNegativeCycle(costs, flows, sources, sinks)) {
      // Klein's method: a flow with no negative cycle is optimal.
    }
    return new KnownProblem(
        builder.minimize(x -> Vectors.dot(costs, x)).build(),
        Vectors.dot(costs, flows),
        0.01,
        0,
        0);
  }

  /** Finds a negative cycle by the method of Bellman and Ford, and sends one unit round it. */
  private static boolean cancelNegativeCycle(
      double[] costs, double[] flows, int sources, int sinks) {
    double[] distances = new double[sources + sinks];
    int[] via = new int[distances.length];
    int changed = -1;
    for (int pass = 0; pass < distances.length; pass++) {
      changed = -1;
      for (int i = 0; i < costs.length; i++) {
        int from = i / sinks;
        int to = sources + i % sinks;
        if (distances[from] + costs[i] < distances[to]) {
          distances[to] = distances[from] + costs[i];
          via[to] = i;
          changed = to;
        } else if (flows[i] > 0 && distances[to] - costs[i] < distances[from]) {
          distances[from] = distances[to] - costs[i];
          via[from] = i;
          changed = from;
        }
      }
    }
    if (changed < 0) {
      return false;
    }
    for (int i = 0; i < distances.length; i++) {
      changed = changed < sources ? sources + via[changed] % sinks : via[changed] / sinks;
    }
    int node = changed;
    do {
      flows[via[node]] += node < sources ? -1 : 1;
      node = node < sources ? sources + via[node] % sinks : via[node] / sinks;
    } while (node != changed);
    return true;
  }
}

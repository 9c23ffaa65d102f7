package io.fishschool.experiment.plan;

import io.fishschool.algorithm.Algorithm;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * One of an experiment's algorithms.
 *
 * @param name what the results call it
 * @param algorithm the algorithm as set
 */
public record AlgorithmEntry(String name, Algorithm algorithm) {
  /** The parameters that the entry sets. */
  public SortedMap<String, String> parameters() {
    return new TreeMap<>(algorithm.overrides());
  }
}

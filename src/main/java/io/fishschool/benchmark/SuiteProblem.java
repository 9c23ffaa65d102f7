package io.fishschool.benchmark;

import io.fishschool.problem.Model;
import io.fishschool.problem.Sense;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** One problem of a suite, before its dimension and its instance are chosen. */
interface SuiteProblem {
  /** The functions and bounds. The model gives the objective, the inequalities, the equalities. */
  record Definition(
      Sense sense, Model model, int inequalities, int equalities, double[] lower, double[] upper) {
    static double[] filled(int dimension, double bound) {
      double[] bounds = new double[dimension];
      Arrays.fill(bounds, bound);
      return bounds;
    }
  }

  /**
   * The numbers of variables that a problem comes in.
   *
   * @param usual that which it has until told otherwise
   * @param official those for which there are official data
   */
  record Dimensions(int least, int usual, int greatest, List<Integer> official) {
    static Dimensions only(int dimension) {
      return new Dimensions(dimension, dimension, dimension, List.of(dimension));
    }

    static Dimensions any(boolean hasMatrix, Integer... official) {
      return new Dimensions(2, 10, hasMatrix ? 1_000 : 10_000, List.of(official));
    }
  }

  Dimensions dimensions();

  /** The competition's limit for one run. */
  default long evaluations(int dimension) {
    return 20_000L * dimension;
  }

  /** The names of the organisers' files for it; none if it has no instances. */
  List<String> dataFiles(int dimension);

  /** The instance that this number stands for, or the problem itself if it has no instances. */
  Definition generate(int dimension, int instance);

  /** The official instance, from the folder of the organisers' files. */
  Definition read(Path folder, int dimension);
}

package io.fishschool.benchmark;

import static io.fishschool.benchmark.Terms.square;

import io.fishschool.problem.Model;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An instance of a composition: the mean of its components, weighted by how near each one is. */
final class Blend implements Model {
  /** Every variable lies within this of 0. */
  static final double BOUND = 5;

  private static final double DEPTH = 2000;

  /**
   * A basic function around a centre, which is a global optimum.
   *
   * @param stretch the suite's lambda
   * @param reach the suite's sigma
   * @param rotation null for none
   */
  record Component(
      BasicFunction function,
      double stretch,
      double reach,
      double[] centre,
      @Nullable LinearMap rotation) {
    /** The value at this offset from the centre. It writes to both arrays. */
    private double at(double[] offset, double[] scratch) {
      for (int j = 0; j < offset.length; j++) {
        offset[j] /= stretch;
      }
      return rotation == null
          ? function.at(offset, scratch)
          : function.at(rotation.apply(offset, scratch), offset);
    }

    private double nearness(double[] x) {
      double distance = 0;
      for (int j = 0; j < x.length; j++) {
        distance += square(x[j] - centre[j]);
      }
      return StrictMath.exp(-distance / (2 * x.length * reach * reach));
    }
  }

  private final List<Component> components;
  private final double[] atCorner;

  Blend(List<Component> components, int dimension) {
    this.components = List.copyOf(components);
    this.atCorner =
        components.stream()
            .mapToDouble(
                it ->
                    it.at(SuiteProblem.Definition.filled(dimension, BOUND), new double[dimension]))
            .toArray();
  }

  @Override
  public void evaluate(double[] x, double[] out) {
    double[] weights = weights(x);
    double[] offset = new double[x.length];
    double[] scratch = new double[x.length];
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      if (weights[k] != 0) {
        Component component = components.get(k);
        for (int j = 0; j < x.length; j++) {
          offset[j] = x[j] - component.centre()[j];
        }
        sum += weights[k] * component.at(offset, scratch) / atCorner[k];
      }
    }
    // From 0, so that an optimum's value is not a negative zero.
    out[0] = 0 - DEPTH * sum / Terms.sum(weights);
  }

  /** The nearest component keeps its weight, and the others fade as it comes close. */
  private double[] weights(double[] x) {
    double[] weights = new double[components.size()];
    int nearest = 0;
    for (int k = 0; k < weights.length; k++) {
      weights[k] = components.get(k).nearness(x);
      nearest = weights[k] > weights[nearest] ? k : nearest;
    }
    double top = weights[nearest];
    if (top == 0) {
      Arrays.fill(weights, 1);
      return weights;
    }
    double fade = 1 - square(square(square(top)) * top);
    for (int k = 0; k < weights.length; k++) {
      weights[k] *= fade;
    }
    weights[nearest] = top;
    return weights;
  }
}

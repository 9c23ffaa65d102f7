package io.fishschool.model.expression.tree;

import java.util.Arrays;
import java.util.List;

/**
 * Works out terms that depend on no variable, while the file is read. It gives the bits that the
 * compiled code would. Its terms must have been checked.
 */
public final class Interpreter {
  private final int[] indices;
  private double[] ownElements = {};

  /** Reads the loops' indices from this array, and writes those of inner loops to it. */
  public Interpreter(int[] indices) {
    this.indices = indices;
  }

  /** The elements of a list whose formula may use the earlier ones. Holes are NaN. */
  public double[] list(Shape shape, List<Loop> loops, Term element) {
    ownElements = new double[shape.size()];
    Arrays.fill(ownElements, Double.NaN);
    forEach(loops, () -> ownElements[shape.position(indices)] = value(element));
    return ownElements;
  }

  /** Runs the action for each pass through the nested loops. */
  public void forEach(List<Loop> loops, Runnable action) {
    forEach(loops, 0, action);
  }

  private void forEach(List<Loop> loops, int level, Runnable action) {
    if (level == loops.size()) {
      action.run();
      return;
    }
    Loop loop = loops.get(level);
    int last = (int) value(loop.to());
    for (int i = (int) value(loop.from()); i <= last; i++) {
      indices[loop.depth()] = i;
      forEach(loops, level + 1, action);
    }
  }

  /** The value at the present indices. */
  public double value(Term term) {
    if (term instanceof Term.Constant constant) {
      return constant.value();
    } else if (term instanceof Term.Index index) {
      return indices[index.depth()];
    } else if (term instanceof Term.Element element) {
      return array(element)[position(element)];
    } else if (term instanceof Term.Chain chain) {
      return chain(chain);
    } else if (term instanceof Term.Unary unary) {
      return unary.operation().apply(value(unary.operand()), 0);
    } else if (term instanceof Term.Conditional choice) {
      double truth = value(choice.condition());
      return truth == 1 ? value(choice.ifTrue()) : truth == 0 ? value(choice.ifFalse()) : truth;
    } else if (term instanceof Term.Reduction reduction) {
      return reduction(reduction);
    }
    var curve = (Term.Interpolation) term;
    return Arithmetic.interpolate(
        value(curve.x()),
        array(curve.xs()),
        position(curve.xs()),
        array(curve.ys()),
        position(curve.ys()),
        curve.count());
  }

  private double chain(Term.Chain chain) {
    double value = value(chain.parts().get(0));
    for (int k = 0; k < chain.operations().size(); k++) {
      Operation operation = chain.operations().get(k);
      if (!operation.isSettledBy(value)) {
        value = operation.apply(value, value(chain.parts().get(k + 1)));
      }
    }
    return value;
  }

  private double reduction(Term.Reduction reduction) {
    Operation operation = reduction.operation();
    double[] total = {operation.identity()};
    forEach(reduction.loops(), () -> total[0] = operation.apply(total[0], value(reduction.body())));
    return total[0];
  }

  private double[] array(Term.Element element) {
    return element.storage() instanceof Storage.KnownValues data ? data.values() : ownElements;
  }

  /** Where an element is in its storage, or where a list begins. */
  public int position(Term.Element element) {
    List<Axis> axes = element.storage().shape().axes();
    int position = 0;
    for (int k = 0; k < axes.size(); k++) {
      position *= axes.get(k).size();
      if (k < element.subscripts().size()) {
        position += (int) value(element.subscripts().get(k)) - axes.get(k).first();
      }
    }
    return position;
  }
}

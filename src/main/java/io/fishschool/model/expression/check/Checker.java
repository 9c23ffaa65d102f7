package io.fishschool.model.expression.check;

import io.fishschool.model.expression.bytecode.ModelCompiler;
import io.fishschool.model.expression.syntax.FormulaException;
import io.fishschool.model.expression.tree.Axis;
import io.fishschool.model.expression.tree.Interpreter;
import io.fishschool.model.expression.tree.Loop;
import io.fishschool.model.expression.tree.OutputGroup;
import io.fishschool.model.expression.tree.Shape;
import io.fishschool.model.expression.tree.Storage;
import io.fishschool.model.expression.tree.Summary;
import io.fishschool.model.expression.tree.Term;
import io.fishschool.problem.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;

/** Checks the terms of one file against its limits, and works out those that are constant. */
public final class Checker {
  private static final int WORTH_COMPILING = 1_000_000;

  /** How many steps compiled code takes in the time of one interpreted step. */
  private static final int COMPILED_SPEED = 10;

  private final WorkLimit limit = new WorkLimit();
  private final IdentityHashMap<double[], Boolean> complete = new IdentityHashMap<>();
  private final int[] indices = new int[Summary.MOST_INDICES];

  WorkLimit limit() {
    return limit;
  }

  private RangeChecker.LoopCost cost(List<Loop> loops, List<Term> terms) {
    return new RangeChecker(limit, complete).check(loops, terms);
  }

  private Interpreter interpreter() {
    return new Interpreter(indices);
  }

  /** Checks terms that each evaluation will compute within these loops. */
  public void check(List<Loop> loops, List<Term> terms) {
    Summary all = Summary.of(0, terms);
    limit.countEvaluating(
        loops.isEmpty() && all.plain() ? all.length() : cost(loops, terms).steps());
  }

  /** Checks a whole formula, and gives its value instead if that is known now. */
  public Term settled(Term term) {
    if (term instanceof Term.Constant) {
      return term;
    }
    if (term.summary().varies()) {
      check(List.of(), List.of(term));
      return term;
    }
    return new Term.Constant(valuesByPass(List.of(), term)[0]);
  }

  /** The value of a part of a formula if it is known now, so that no evaluation repeats it. */
  Term folded(Term term) {
    try {
      return term.summary().isKnownFrom(0) ? settled(term) : term;
    } catch (FormulaException | BadInputException e) {
      // It may be in a branch that is never taken. If not, the whole formula's check will tell.
      return term;
    }
  }

  /** Checks that a row exists, whatever is in it. */
  public void checkSubscripts(Term.Element row) {
    Storage storage = row.storage();
    var blank =
        new Storage.InputSlice(storage.name(), Shape.of(storage.shape().axes()), 0, List.of());
    cost(List.of(), List.of(Term.Element.of(blank, row.subscripts(), row.offset())));
  }

  /** The numbers of a list that depends on no variable and no index. */
  public double[] values(Term.Element list) {
    cost(List.of(), List.of(list));
    int from = interpreter().position(list);
    int size = Shape.of(list.freeAxes()).size();
    limit.countLoading(size);
    return Arrays.copyOfRange(((Storage.KnownValues) list.storage()).values(), from, from + size);
  }

  /** The elements of a family that depends on no variable. */
  public double[] values(Shape shape, List<Loop> loops, Term element) {
    if ((element.summary().indices() & Summary.OWN_ELEMENTS) != 0) {
      limit.countLoading(cost(loops, List.of(element)).steps());
      return interpreter().list(shape, loops, element);
    }
    double[] byPass = valuesByPass(loops, element);
    double[] values = new double[shape.size()];
    int pass = 0;
    for (int position = 0; position < values.length; position++) {
      values[position] = shape.holes().get(position) ? Double.NaN : byPass[pass++];
    }
    return values;
  }

  /** The value of a checked term for each pass through its loops, if it depends on no variable. */
  public double[] valuesByPass(List<Loop> loops, Term term) {
    RangeChecker.LoopCost cost = cost(loops, List.of(term));
    double[] values = new double[(int) cost.passes()];
    if (cost.steps() > WORTH_COMPILING) {
      limit.countLoading(cost.steps() / COMPILED_SPEED);
      ModelCompiler.compile(
              List.of(), List.of(new OutputGroup(loops, values.length, List.of(term))))
          .evaluate(new double[0], values);
    } else {
      limit.countLoading(cost.steps());
      Interpreter interpreter = interpreter();
      int[] pass = {0};
      interpreter.forEach(loops, () -> values[pass[0]++] = interpreter.value(term));
    }
    return values;
  }

  /** Checks the loops of a family, and counts their passes. */
  public double passes(List<Loop> loops) {
    RangeChecker.LoopCost cost = cost(loops, List.of());
    limit.countLoading(cost.passes() > WorkLimit.MOST_ELEMENTS ? 0 : cost.steps());
    return cost.passes();
  }

  /**
   * Gives the action the indices of each pass through checked loops, in an array that is reused.
   */
  public void forEach(List<Loop> loops, Consumer<int[]> action) {
    interpreter().forEach(loops, () -> action.accept(indices));
  }

  /** The smallest box that holds a family's elements. */
  public Shape shape(List<Loop> loops) {
    double passes = passes(loops);
    limit.countElements(passes);
    int[] least = new int[loops.size()];
    int[] most = new int[loops.size()];
    Arrays.fill(least, passes == 0 ? 1 : Integer.MAX_VALUE);
    Arrays.fill(most, passes == 0 ? 0 : Integer.MIN_VALUE);
    forEach(
        loops,
        at -> {
          for (int k = 0; k < least.length; k++) {
            least[k] = Math.min(least[k], at[k]);
            most[k] = Math.max(most[k], at[k]);
          }
        });
    var axes = new ArrayList<Axis>();
    double box = 1;
    for (int k = 0; k < least.length; k++) {
      axes.add(new Axis(least[k], most[k] - least[k] + 1, List.of()));
      box *= axes.get(k).size();
    }
    limit.countElements(box - passes);
    Shape shape = Shape.of(axes);
    if (box > passes) {
      shape.holes().set(0, shape.size());
      forEach(loops, at -> shape.holes().clear(shape.position(at)));
    }
    return shape;
  }
}

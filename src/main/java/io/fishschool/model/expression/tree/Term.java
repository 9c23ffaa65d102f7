package io.fishschool.model.expression.tree;

import java.util.ArrayList;
import java.util.List;

/** A checked formula whose value is one number. Conditions are numbers too: see {@link Logic}. */
public sealed interface Term {
  /** What it depends on. */
  Summary summary();

  /** The terms that it is made of. */
  default List<Term> parts() {
    return List.of();
  }

  /** A value that is known while the file is read. */
  record Constant(double value) implements Term {
    @Override
    public Summary summary() {
      return Summary.CONSTANT;
    }
  }

  /** The index of the loop at this depth, from 0 for the outermost. */
  record Index(int depth) implements Term {
    @Override
    public Summary summary() {
      return new Summary(-1, 1 << depth, 1, false);
    }
  }

  /**
   * A stored number. With fewer subscripts than its storage has axes, it is a list.
   *
   * @param offset where it is in the formula's text
   */
  record Element(Storage storage, List<Term> subscripts, int offset, Summary summary)
      implements Term {
    public static Element of(Storage storage, List<Term> subscripts, int offset) {
      int own = storage.isBeingDefined() ? Summary.OWN_ELEMENTS : 0;
      var summary =
          new Summary(
              storage.lastInput(),
              own,
              1 + 2 * subscripts.size(),
              storage.shape().axes().isEmpty());
      return new Element(storage, subscripts, offset, summary.with(subscripts));
    }

    @Override
    public List<Term> parts() {
      return subscripts;
    }

    /** The axes that have no subscript. */
    public List<Axis> freeAxes() {
      List<Axis> axes = storage.shape().axes();
      return axes.subList(subscripts.size(), axes.size());
    }

    /** With one more subscript. */
    public Element at(Term subscript) {
      var more = new ArrayList<>(subscripts);
      more.add(subscript);
      return of(storage, more, offset);
    }

    /** Whether a variable chooses it. */
    public boolean isChosen() {
      return Summary.of(0, subscripts).varies();
    }
  }

  /** An operation on one value. */
  record Unary(Operation operation, Term operand, Summary summary) implements Term {
    public static Term of(Operation operation, Term operand) {
      return operand instanceof Constant constant
          ? new Constant(operation.apply(constant.value(), 0))
          : new Unary(operation, operand, Summary.of(1, List.of(operand)));
    }

    @Override
    public List<Term> parts() {
      return List.of(operand);
    }
  }

  /**
   * Operations from left to right. It is flat, so that no formula is too long to walk.
   *
   * @param operations the one at k joins {@code parts.get(k + 1)} to the value so far
   */
  record Chain(List<Term> parts, List<Operation> operations, Summary summary) implements Term {
    public static Term of(Term left, Operation operation, Term right) {
      return of(List.of(left, right), List.of(operation));
    }

    /** With the constants at its beginning worked out. */
    public static Term of(List<Term> parts, List<Operation> operations) {
      Term first = parts.get(0);
      int done = 0;
      while (done < operations.size()
          && first instanceof Constant a
          && parts.get(done + 1) instanceof Constant b) {
        first = new Constant(operations.get(done++).apply(a.value(), b.value()));
      }
      if (done == operations.size()) {
        return first;
      }
      var rest = new ArrayList<>(parts.subList(done, parts.size()));
      rest.set(0, first);
      List<Operation> left = List.copyOf(operations.subList(done, operations.size()));
      int length = 0;
      for (Operation operation : left) {
        length += lengthOf(operation);
      }
      return new Chain(rest, left, Summary.of(length, rest));
    }

    /** A whole power is written out as multiplications. */
    public static int lengthOf(Operation operation) {
      return operation == Operation.POWER ? 4 : 1;
    }
  }

  /** One of two terms, of which the other is not evaluated. */
  record Conditional(Term condition, Term ifTrue, Term ifFalse, Summary summary) implements Term {
    public static Term of(Term condition, Term ifTrue, Term ifFalse) {
      if (condition instanceof Constant known) {
        return known.value() == 1 ? ifTrue : known.value() == 0 ? ifFalse : condition;
      }
      return new Conditional(
          condition, ifTrue, ifFalse, Summary.of(3, List.of(condition, ifTrue, ifFalse)));
    }

    @Override
    public List<Term> parts() {
      return List.of(condition, ifTrue, ifFalse);
    }
  }

  /** A sum, product, least or greatest of a term over nested loops. */
  record Reduction(
      Operation operation, List<Loop> loops, Term body, boolean needsElement, Summary summary)
      implements Term {
    public static Reduction of(
        Operation operation, List<Loop> loops, Term body, boolean needsElement) {
      Summary inside = Summary.of(0, Loop.withBounds(loops, List.of(body)));
      int own = ((1 << loops.size()) - 1) << loops.get(0).depth();
      return new Reduction(
          operation,
          loops,
          body,
          needsElement,
          new Summary(inside.lastInput(), inside.indices() & ~own, 4, false));
    }

    @Override
    public List<Term> parts() {
      return Loop.withBounds(loops, List.of(body));
    }
  }

  /** {@link Arithmetic#interpolate} in two lists of the same length. */
  record Interpolation(Term x, Element xs, Element ys, Summary summary) implements Term {
    public static Interpolation of(Term x, Element xs, Element ys) {
      return new Interpolation(x, xs, ys, Summary.of(1, List.of(x, xs, ys)));
    }

    /** The number of points. */
    public int count() {
      return xs.freeAxes().get(0).size();
    }

    @Override
    public List<Term> parts() {
      return List.of(x, xs, ys);
    }
  }
}

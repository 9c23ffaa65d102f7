package io.fishschool.model.expression;

import io.fishschool.problem.BadInputException;
import io.fishschool.problem.Model;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/** All the formulas of one problem, as a straight line of instructions with no jump in it. */
public final class Program {
  static final int MOST_OPERATIONS = 1_000_000;

  private final List<Instruction> instructions = new ArrayList<>();

  /** A thread-safe model that writes the given terms to {@code out}, in order. */
  public Model compile(List<Term> outputs) {
    return Linker.link(instructions, outputs);
  }

  /** Tells whether a term, of those made so far, depends on an input from this index on. */
  public Predicate<Term> usesInputsFrom(int first) {
    var users = new BitSet();
    Predicate<Term> uses =
        term ->
            (term instanceof Term.Input input && input.index() >= first)
                || (term instanceof Term.Computed value && users.get(value.instruction()));
    for (int i = 0; i < instructions.size(); i++) {
      Instruction instruction = instructions.get(i);
      users.set(i, uses.test(instruction.left()) || uses.test(instruction.right()));
    }
    return uses;
  }

  Term apply(Operation operation, Term operand) {
    return apply(operation, operand, operand);
  }

  Term apply(Operation operation, Term left, Term right) {
    if (right instanceof Term.Constant b) {
      if (left instanceof Term.Constant a) {
        return new Term.Constant(operation.apply(a.value(), b.value()));
      }
      int n = (int) b.value();
      if (operation == Operation.POWER
          && n == b.value()
          && n != 0
          && Math.abs(b.value()) <= Arithmetic.SMALL_EXPONENT) {
        Term product = multiplied(left, Math.abs(n));
        return n > 0 ? product : apply(Operation.DIVIDE, new Term.Constant(1), product);
      }
    }
    if (instructions.size() == MOST_OPERATIONS) {
      throw new BadInputException(
          "the formulas take more than the limit of " + MOST_OPERATIONS + " operations.");
    }
    instructions.add(new Instruction(operation, left, right));
    return new Term.Computed(instructions.size() - 1);
  }

  /** The multiplications of {@link Arithmetic#power}, written out. */
  private Term multiplied(Term x, int n) {
    Term product = x;
    for (int bit = Integer.highestOneBit(n) >> 1; bit > 0; bit >>= 1) {
      product = apply(Operation.MULTIPLY, product, product);
      if ((n & bit) != 0) {
        product = apply(Operation.MULTIPLY, product, x);
      }
    }
    return product;
  }
}

package io.fishschool.model.expression.bytecode;

import static org.objectweb.asm.Opcodes.DCMPL;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DCONST_1;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.POP2;

import io.fishschool.model.expression.bytecode.MethodBody.Role;
import io.fishschool.model.expression.tree.Arithmetic;
import io.fishschool.model.expression.tree.ElementaryFunctions;
import io.fishschool.model.expression.tree.Logic;
import io.fishschool.model.expression.tree.Loop;
import io.fishschool.model.expression.tree.Operation;
import io.fishschool.model.expression.tree.Term;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes the code that leaves a term's value on the stack. */
final class TermWriter {
  private final MethodBody body;
  private final MethodVisitor code;
  private final ComputedValues values;
  private final ElementWriter elements;

  TermWriter(MethodBody body, ComputedValues values) {
    this.body = body;
    this.code = body.code();
    this.values = values;
    this.elements = new ElementWriter(body, values, this);
  }

  ElementWriter elements() {
    return elements;
  }

  void push(Term term) {
    if (body.pushKept(term)) {
      return;
    }
    int before = body.used();
    int length = term.summary().length();
    // A loop has its own method, since the JIT can take over a running one only on an empty stack.
    if (term instanceof Term.Reduction || (length > 1 && !body.fits(length))) {
      MethodBody callee = body.callNew(Role.VALUE, term.summary().indices());
      new TermWriter(callee, values).write(term);
      callee.finish();
    } else {
      write(term);
      body.setUsed(before + length);
    }
  }

  private void write(Term term) {
    if (term instanceof Term.Constant constant) {
      code.visitLdcInsn(constant.value());
    } else if (term instanceof Term.Index index) {
      body.pushIndex(index.depth());
      code.visitInsn(Opcodes.I2D);
    } else if (term instanceof Term.Element element) {
      elements.load(element);
    } else if (term instanceof Term.Unary unary) {
      push(unary.operand());
      apply(unary.operation());
    } else if (term instanceof Term.Chain chain) {
      push(chain.parts().get(0));
      body.write(
          new ChainSteps(chain, values),
          0,
          chain.operations().size(),
          Role.CONTINUATION,
          chain.summary().indices());
    } else if (term instanceof Term.Conditional conditional) {
      conditional(conditional);
    } else if (term instanceof Term.Reduction reduction) {
      reduction(reduction);
    } else if (term instanceof Term.Interpolation curve) {
      push(curve.x());
      elements.pushArrayAndPosition(curve.xs());
      elements.pushArrayAndPosition(curve.ys());
      body.pushInt(curve.count());
      body.call(Arithmetic.class, "interpolate", "(D[DD[DDI)D");
    }
  }

  private record ChainSteps(Term.Chain chain, ComputedValues values) implements MethodBody.Series {
    @Override
    public int length(int item) {
      return Term.Chain.lengthOf(chain.operations().get(item))
          + chain.parts().get(item + 1).summary().length();
    }

    @Override
    public void write(int item, MethodBody body) {
      new TermWriter(body, values).join(chain.operations().get(item), chain.parts().get(item + 1));
    }
  }

  /** Applies an operation to the value on the stack and a term. */
  private void join(Operation operation, Term right) {
    if (operation == Operation.POWER
        && right instanceof Term.Constant exponent
        && isSmall(exponent.value())) {
      multiplied((int) exponent.value());
    } else if (operation == Operation.AND || operation == Operation.OR) {
      var settled = new Label();
      jump(operation == Operation.AND ? DCONST_0 : DCONST_1, Opcodes.IFEQ, settled);
      push(right);
      apply(operation);
      code.visitLabel(settled);
    } else {
      push(right);
      apply(operation);
    }
  }

  private static boolean isSmall(double exponent) {
    return exponent == (int) exponent
        && exponent != 0
        && Math.abs(exponent) <= Arithmetic.SMALL_EXPONENT;
  }

  /** The multiplications of {@link Arithmetic#power}, written out. */
  private void multiplied(int exponent) {
    int n = Math.abs(exponent);
    code.visitInsn(DUP2);
    code.visitVarInsn(DSTORE, body.scratch());
    for (int bit = Integer.highestOneBit(n) >> 1; bit > 0; bit >>= 1) {
      code.visitInsn(DUP2);
      code.visitInsn(DMUL);
      if ((n & bit) != 0) {
        code.visitVarInsn(DLOAD, body.scratch());
        code.visitInsn(DMUL);
      }
    }
    if (exponent < 0) {
      code.visitVarInsn(DSTORE, body.scratch());
      code.visitInsn(DCONST_1);
      code.visitVarInsn(DLOAD, body.scratch());
      code.visitInsn(Opcodes.DDIV);
    }
  }

  /** A condition that is neither true nor false stays on the stack, as the NaN that it is. */
  private void conditional(Term.Conditional conditional) {
    var notTrue = new Label();
    var end = new Label();
    push(conditional.condition());
    jump(DCONST_1, Opcodes.IFNE, notTrue);
    code.visitInsn(POP2);
    push(conditional.ifTrue());
    code.visitJumpInsn(GOTO, end);
    code.visitLabel(notTrue);
    jump(DCONST_0, Opcodes.IFNE, end);
    code.visitInsn(POP2);
    push(conditional.ifFalse());
    code.visitLabel(end);
  }

  /** Compares the value on the stack, which stays there, with a constant. */
  private void jump(int constant, int when, Label target) {
    code.visitInsn(DUP2);
    code.visitInsn(constant);
    code.visitInsn(DCMPL);
    code.visitJumpInsn(when, target);
  }

  private void reduction(Term.Reduction reduction) {
    int total = body.newLocal(2);
    code.visitLdcInsn(reduction.operation().identity());
    code.visitVarInsn(DSTORE, total);
    loop(
        reduction.loops(),
        List.of(reduction.body()),
        () -> {
          push(reduction.body());
          // The operations that a loop repeats are commutative, to the bit.
          code.visitVarInsn(DLOAD, total);
          apply(reduction.operation());
          code.visitVarInsn(DSTORE, total);
        });
    code.visitVarInsn(DLOAD, total);
  }

  /** Writes nested loops around what the action writes, which is the given terms. */
  void loop(List<Loop> loops, List<Term> terms, Runnable inside) {
    if (loops.isEmpty()) {
      inside.run();
      return;
    }
    Loop loop = loops.get(0);
    int last = body.newLocal(1);
    elements.pushWhole(loop.to());
    code.visitVarInsn(Opcodes.ISTORE, last);
    elements.pushWhole(loop.from());
    int index = body.newIndex(loop.depth());
    code.visitVarInsn(Opcodes.ISTORE, index);
    var test = new Label();
    var end = new Label();
    for (Term invariant : loops.size() == 1 ? Invariants.of(terms, loop) : List.<Term>of()) {
      // Nothing has been checked for a range that is empty.
      jumpIfPast(index, last, end);
      push(invariant);
      body.keep(invariant);
    }
    code.visitLabel(test);
    jumpIfPast(index, last, end);
    loop(loops.subList(1, loops.size()), terms, inside);
    code.visitIincInsn(index, 1);
    code.visitJumpInsn(GOTO, test);
    code.visitLabel(end);
  }

  private void jumpIfPast(int index, int last, Label end) {
    code.visitVarInsn(Opcodes.ILOAD, index);
    code.visitVarInsn(Opcodes.ILOAD, last);
    code.visitJumpInsn(Opcodes.IF_ICMPGT, end);
  }

  private void apply(Operation operation) {
    String type = operation.isBinary() ? "(DD)D" : "(D)D";
    switch (operation) {
      case ADD -> code.visitInsn(Opcodes.DADD);
      case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
      case MULTIPLY -> code.visitInsn(DMUL);
      case DIVIDE -> code.visitInsn(Opcodes.DDIV);
      case NEGATE -> code.visitInsn(Opcodes.DNEG);
      case AT_MOST -> body.call(Logic.class, "atMost", type);
      case LESS, EQUAL, NOT, AND, OR -> body.call(Logic.class, operation.word(), type);
      case POWER, ROUND, MOD, ERF -> body.call(Arithmetic.class, operation.word(), type);
      // These are exact, so Math's fast forms give the same bits everywhere.
      case SIGN -> body.call(Math.class, "signum", type);
      case MIN, MAX, SQRT, ABS, FLOOR, CEIL -> body.call(Math.class, operation.word(), type);
      case SIN, COS, EXP, LOG -> body.call(ElementaryFunctions.class, operation.word(), type);
      case TAN, ASIN, ACOS, ATAN, ATAN2, SINH, COSH, TANH, HYPOT, LOG10 ->
          body.call(StrictMath.class, operation.word(), type);
    }
  }
}

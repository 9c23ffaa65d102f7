package io.fishschool.model.expression.bytecode;

import io.fishschool.model.expression.tree.Arithmetic;
import io.fishschool.model.expression.tree.LetDefinition;
import io.fishschool.model.expression.tree.Loop;
import io.fishschool.model.expression.tree.Operation;
import io.fishschool.model.expression.tree.Shape;
import io.fishschool.model.expression.tree.Storage;
import io.fishschool.model.expression.tree.Term;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes the code that finds an element in its array. */
final class ElementWriter {
  /** The first local variable of the model's own method that nothing else has. */
  static final int FIRST_LOCAL = 4;

  private final MethodBody body;
  private final MethodVisitor code;
  private final ComputedValues values;
  private final TermWriter terms;

  ElementWriter(MethodBody body, ComputedValues values, TermWriter terms) {
    this.body = body;
    this.code = body.code();
    this.values = values;
    this.terms = terms;
  }

  void load(Term.Element element) {
    if (values.inLocals() && element.storage() instanceof Storage.Computed value) {
      code.visitVarInsn(Opcodes.DLOAD, local(value));
    } else if (element.isChosen()) {
      pushArrayAndPosition(element);
      body.call(Arithmetic.class, "pick", "([DD)D");
    } else {
      pushArrayAndIndex(element);
      code.visitInsn(Opcodes.DALOAD);
    }
  }

  /** Stores a term's value in the element of a definition that the open loops are at. */
  void store(LetDefinition definition) {
    if (values.inLocals()) {
      terms.push(definition.value());
      code.visitVarInsn(Opcodes.DSTORE, local(definition.target()));
      return;
    }
    var indices = new ArrayList<Term>();
    for (Loop loop : definition.loops()) {
      indices.add(new Term.Index(loop.depth()));
    }
    pushArrayAndIndex(Term.Element.of(definition.target(), indices, 0));
    terms.push(definition.value());
    code.visitInsn(Opcodes.DASTORE);
  }

  private int local(Storage.Computed value) {
    return FIRST_LOCAL + 2 * values.place(value);
  }

  /** Pushes the storage's array, and gives the place where it begins in that. */
  private int pushArray(Storage storage) {
    if (storage instanceof Storage.InputSlice input) {
      body.pushInput();
      return input.first();
    }
    if (storage instanceof Storage.Computed value) {
      body.pushComputed();
      return values.place(value);
    }
    body.pushArray(((Storage.KnownValues) storage).values());
    return 0;
  }

  /** For subscripts that have been proven in range. A sum that overflows on the way comes back. */
  private void pushArrayAndIndex(Term.Element element) {
    Shape shape = element.storage().shape();
    int fixed = pushArray(element.storage());
    for (int k = 0; k < element.subscripts().size(); k++) {
      int index =
          element.subscripts().get(k) instanceof Term.Constant known ? (int) known.value() : 0;
      fixed += (index - shape.axes().get(k).first()) * shape.stride(k);
    }
    body.pushInt(fixed);
    for (int k = 0; k < element.subscripts().size(); k++) {
      if (!(element.subscripts().get(k) instanceof Term.Constant)) {
        pushWhole(element.subscripts().get(k));
        body.pushInt(shape.stride(k));
        code.visitInsn(Opcodes.IMUL);
        code.visitInsn(Opcodes.IADD);
      }
    }
  }

  /** As a double that is NaN out of range, since a point may have values that are not allowed. */
  void pushArrayAndPosition(Term.Element element) {
    Shape shape = element.storage().shape();
    code.visitLdcInsn((double) pushArray(element.storage()));
    for (int k = 0; k < element.subscripts().size(); k++) {
      terms.push(element.subscripts().get(k));
      body.pushInt(shape.axes().get(k).first());
      body.pushInt(shape.axes().get(k).size());
      body.call(Arithmetic.class, "position", "(DII)D");
      code.visitLdcInsn((double) shape.stride(k));
      code.visitInsn(Opcodes.DMUL);
      code.visitInsn(Opcodes.DADD);
    }
  }

  /** Pushes a whole number as an int. In ints, the JIT can tell how it moves with a loop. */
  void pushWhole(Term term) {
    int length = term.summary().length();
    if (isLinear(term) && (length == 1 || body.fits(length))) {
      pushLinear(term);
      body.setUsed(body.used() + length);
    } else {
      terms.push(term);
      code.visitInsn(Opcodes.D2I);
    }
  }

  /** Whether ints give what doubles would: sums of indices, whole numbers and small multiples. */
  private static boolean isLinear(Term term) {
    if (!(term instanceof Term.Chain chain)) {
      return term instanceof Term.Index
          || (term instanceof Term.Constant known && known.value() == (int) known.value());
    }
    if (chain.operations().equals(List.of(Operation.MULTIPLY))) {
      Term a = chain.parts().get(0);
      Term b = chain.parts().get(1);
      return (isFactor(a) && b instanceof Term.Index) || (a instanceof Term.Index && isFactor(b));
    }
    return chain.operations().stream()
            .allMatch(it -> it == Operation.ADD || it == Operation.SUBTRACT)
        && chain.parts().stream().allMatch(ElementWriter::isLinear);
  }

  private static boolean isFactor(Term term) {
    return term instanceof Term.Constant known && known.value() == (short) known.value();
  }

  private void pushLinear(Term term) {
    if (term instanceof Term.Constant constant) {
      body.pushInt((int) constant.value());
    } else if (term instanceof Term.Index index) {
      body.pushIndex(index.depth());
    } else if (term instanceof Term.Chain chain) {
      pushLinear(chain.parts().get(0));
      for (int k = 0; k < chain.operations().size(); k++) {
        pushLinear(chain.parts().get(k + 1));
        code.visitInsn(
            switch (chain.operations().get(k)) {
              case ADD -> Opcodes.IADD;
              case SUBTRACT -> Opcodes.ISUB;
              default -> Opcodes.IMUL;
            });
      }
    }
  }
}

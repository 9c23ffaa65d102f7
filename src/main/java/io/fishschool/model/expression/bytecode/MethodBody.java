package io.fishschool.model.expression.bytecode;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DRETURN;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.RETURN;

import io.fishschool.model.expression.bytecode.ClassFiles.OpenMethod;
import io.fishschool.model.expression.tree.Summary;
import io.fishschool.model.expression.tree.Term;
import java.util.IdentityHashMap;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * One method that is being written: its local variables, and the room that is left in it. What does
 * not fit goes into a method of its own, since HotSpot never compiles one of over 8,000 bytes.
 */
final class MethodBody {
  /**
   * In the units of {@link Summary#length}, each of which takes at most 10 bytes. The rest is for
   * loops, and for calls of what did not fit.
   */
  static final int ROOM = 550;

  private static final int LONGEST_FOR_JIT = 8000;
  private static final int MOST_CALLS = 16;

  /** What a method that another one calls does. */
  enum Role {
    /** It has no result, and writes to the output and to the computed values. */
    STATEMENTS,
    /** It returns a number. */
    VALUE,
    /** It takes the number on top of the stack, and returns the next. */
    CONTINUATION
  }

  private final ClassFiles files;
  private final OpenMethod method;
  private final int[] indexLocals = new int[Summary.MOST_INDICES];
  private final IdentityHashMap<Term, Integer> kept = new IdentityHashMap<>();
  private int input;
  private int computed;
  private int output;
  private int nextLocal;
  private int scratch = -1;
  private int used;

  private MethodBody(ClassFiles files, OpenMethod method) {
    this.files = files;
    this.method = method;
  }

  /** The model's own method, with an array for so many computed values. */
  static MethodBody evaluate(ClassFiles files, int computedValues) {
    var body = new MethodBody(files, files.evaluate());
    body.input = 1;
    body.output = 2;
    body.computed = 3;
    body.nextLocal = 4;
    if (computedValues == 0) {
      body.code().visitInsn(Opcodes.ACONST_NULL);
    } else {
      body.pushInt(computedValues);
      body.code().visitIntInsn(Opcodes.NEWARRAY, Opcodes.T_DOUBLE);
    }
    body.code().visitVarInsn(Opcodes.ASTORE, body.computed);
    return body;
  }

  /**
   * Writes a call of a new method, and gives that method, which is to be written and finished.
   *
   * @param indices the bits of the loops' indices that it uses
   */
  MethodBody callNew(Role role, int indices) {
    int count = Integer.bitCount(indices & ((1 << Summary.MOST_INDICES) - 1));
    String descriptor =
        (role == Role.CONTINUATION ? "(D[D[D" : "([D[D")
            + "I".repeat(count)
            + (role == Role.STATEMENTS ? "[D)V" : ")D");
    var callee = new MethodBody(files, files.part(descriptor));
    if (role == Role.CONTINUATION) {
      callee.code().visitVarInsn(DLOAD, callee.newLocal(2));
    }
    callee.input = pass(ALOAD, input, callee);
    callee.computed = pass(ALOAD, computed, callee);
    for (int depth = 0; depth < Summary.MOST_INDICES; depth++) {
      if ((indices & 1 << depth) != 0) {
        callee.indexLocals[depth] = pass(ILOAD, indexLocals[depth], callee);
      }
    }
    if (role == Role.STATEMENTS) {
      callee.output = pass(ALOAD, output, callee);
    }
    code()
        .visitMethodInsn(
            INVOKESTATIC, callee.method.owner(), callee.method.name(), descriptor, false);
    return callee;
  }

  private int pass(int load, int local, MethodBody callee) {
    code().visitVarInsn(load, local);
    return callee.newLocal(1);
  }

  /** Things that are written one after another. */
  interface Series {
    int length(int item);

    /** Writes one, which may be longer than the room in a method. */
    void write(int item, MethodBody body);
  }

  /** Writes the items from one up to another: here if they fit, or else as a tree of calls. */
  void write(Series series, int from, int to, Role role, int indices) {
    int length = 0;
    for (int item = from; item < to; item++) {
      length += series.length(item);
    }
    if (fits(length) || to - from == 1) {
      for (int item = from; item < to; item++) {
        series.write(item, this);
      }
      return;
    }
    int calls = Math.min(to - from, Math.min(MOST_CALLS, length / ROOM + 2));
    for (int k = 0; k < calls; k++) {
      MethodBody callee = callNew(role, indices);
      callee.write(
          series,
          from + (to - from) * k / calls,
          from + (to - from) * (k + 1) / calls,
          role,
          indices);
      callee.finish();
    }
  }

  boolean fits(int length) {
    return used + length <= ROOM;
  }

  int used() {
    return used;
  }

  void setUsed(int length) {
    used = length;
  }

  void finish() {
    code().visitInsn(method.descriptor().endsWith("V") ? RETURN : DRETURN);
    var end = new Label();
    code().visitLabel(end);
    assert end.getOffset() <= LONGEST_FOR_JIT : end.getOffset() + " bytes";
    code().visitMaxs(0, 0);
  }

  MethodVisitor code() {
    return method.code();
  }

  int newLocal(int slots) {
    nextLocal += slots;
    return nextLocal - slots;
  }

  /** A double's local variable, for a use with no other term in between. */
  int scratch() {
    if (scratch < 0) {
      scratch = newLocal(2);
    }
    return scratch;
  }

  /** Moves a term's value from the stack to a local variable, for the rest of the method. */
  void keep(Term term) {
    int local = newLocal(2);
    code().visitVarInsn(Opcodes.DSTORE, local);
    kept.put(term, local);
  }

  /** Pushes the term's value if it has been kept, and tells whether it has. */
  boolean pushKept(Term term) {
    Integer local = kept.get(term);
    if (local != null) {
      code().visitVarInsn(DLOAD, local);
    }
    return local != null;
  }

  /** Makes the local variable of a loop's index. */
  int newIndex(int depth) {
    indexLocals[depth] = newLocal(1);
    return indexLocals[depth];
  }

  void pushIndex(int depth) {
    code().visitVarInsn(ILOAD, indexLocals[depth]);
  }

  void pushInput() {
    code().visitVarInsn(ALOAD, input);
  }

  void pushComputed() {
    code().visitVarInsn(ALOAD, computed);
  }

  void pushOutput() {
    code().visitVarInsn(ALOAD, output);
  }

  void pushArray(double[] array) {
    files.pushArray(method, array);
  }

  void pushInt(int value) {
    code().visitLdcInsn(value);
  }

  void call(Class<?> owner, String name, String descriptor) {
    code().visitMethodInsn(INVOKESTATIC, Type.getInternalName(owner), name, descriptor, false);
  }
}

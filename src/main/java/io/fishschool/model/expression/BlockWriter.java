package io.fishschool.model.expression;

import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes one {@link Block} as a hidden class, which is unloaded with its problem. Only numbers from
 * the user's file reach the bytecode: no name, and no text.
 */
final class BlockWriter {
  // The local variables of Block.run.
  private static final int X = 1;
  private static final int OUT = 2;
  private static final int SHARED = 3;
  private static final int FIRST_LOCAL = 4;
  private static final String BLOCK = Type.getInternalName(Block.class);

  private final ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private final MethodVisitor code;
  private final Map<Integer, Integer> locals = new HashMap<>();
  private final int[] sharedSlot;

  /** Takes each instruction's place in the shared array, for those that other blocks use. */
  BlockWriter(int[] sharedSlot) {
    this.sharedSlot = sharedSlot;
    type.visit(Opcodes.V17, Opcodes.ACC_FINAL, BLOCK + "Code", null, BLOCK, null);
    MethodVisitor constructor = type.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, BLOCK, "<init>", "()V", false);
    finish(constructor);
    this.code = type.visitMethod(0, "run", "([D[D[D)V", null, null);
  }

  void compute(int index, Instruction instruction) {
    Operation operation = instruction.operation();
    push(instruction.left());
    if (operation.isBinary()) {
      push(instruction.right());
    }
    switch (operation) {
      case ADD -> code.visitInsn(Opcodes.DADD);
      case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
      case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
      case DIVIDE -> code.visitInsn(Opcodes.DDIV);
      case NEGATE -> code.visitInsn(Opcodes.DNEG);
      case POWER, ROUND -> call(Arithmetic.class, operation);
      // These are exact, so Math's fast forms give the same bits everywhere.
      case MIN, MAX, SQRT, ABS, FLOOR, CEIL -> call(Math.class, operation);
      case SIN, COS, TAN, ASIN, ACOS, ATAN, EXP, LOG, LOG10 -> call(StrictMath.class, operation);
    }
    int local = FIRST_LOCAL + 2 * locals.size();
    locals.put(index, local);
    code.visitVarInsn(Opcodes.DSTORE, local);
  }

  void share(int instruction) {
    store(SHARED, sharedSlot[instruction], new Term.Computed(instruction));
  }

  void output(int index, Term value) {
    store(OUT, index, value);
  }

  Block load() {
    finish(code);
    try {
      Class<?> loaded =
          MethodHandles.lookup().defineHiddenClass(type.toByteArray(), true).lookupClass();
      return (Block) loaded.getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("A compiled formula could not be loaded.", e);
    }
  }

  private void call(Class<?> owner, Operation operation) {
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC,
        Type.getInternalName(owner),
        operation.word(),
        operation.isBinary() ? "(DD)D" : "(D)D",
        false);
  }

  private void push(Term term) {
    if (term instanceof Term.Constant constant) {
      code.visitLdcInsn(constant.value());
    } else if (term instanceof Term.Input input) {
      element(X, input.index());
      code.visitInsn(Opcodes.DALOAD);
    } else if (term instanceof Term.Computed computed) {
      Integer local = locals.get(computed.instruction());
      if (local != null) {
        code.visitVarInsn(Opcodes.DLOAD, local);
      } else {
        element(SHARED, sharedSlot[computed.instruction()]);
        code.visitInsn(Opcodes.DALOAD);
      }
    }
  }

  private void store(int array, int index, Term value) {
    element(array, index);
    push(value);
    code.visitInsn(Opcodes.DASTORE);
  }

  private void element(int array, int index) {
    code.visitVarInsn(Opcodes.ALOAD, array);
    code.visitLdcInsn(index);
  }

  private static void finish(MethodVisitor method) {
    method.visitInsn(Opcodes.RETURN);
    method.visitMaxs(0, 0);
  }
}

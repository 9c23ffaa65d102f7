package io.fishschool.model.expression;

import io.fishschool.model.expression.ClassFile.Bytes;
import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.Map;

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

  /** Room for two doubles, or for an array, an index and a double. */
  private static final int STACK = 4;

  // Every opcode that a formula can become.
  private static final int LDC_W = 0x13;
  private static final int LDC2_W = 0x14;
  private static final int DLOAD = 0x18;
  private static final int ALOAD_0 = 0x2a;
  private static final int DALOAD = 0x31;
  private static final int DSTORE = 0x39;
  private static final int DASTORE = 0x52;
  private static final int DADD = 0x63;
  private static final int DSUB = 0x67;
  private static final int DMUL = 0x6b;
  private static final int DDIV = 0x6f;
  private static final int DNEG = 0x77;
  private static final int RETURN = 0xb1;
  private static final int INVOKESPECIAL = 0xb7;
  private static final int INVOKESTATIC = 0xb8;
  private static final int WIDE = 0xc4;

  private final ClassFile file = new ClassFile();
  private final Bytes code = new Bytes();
  private final Map<Integer, Integer> locals = new HashMap<>();
  private final int[] sharedSlot;

  /** Takes each instruction's place in the shared array, for those that other blocks use. */
  BlockWriter(int[] sharedSlot) {
    this.sharedSlot = sharedSlot;
  }

  void compute(int index, Instruction instruction) {
    Operation operation = instruction.operation();
    push(instruction.left());
    if (operation.isBinary()) {
      push(instruction.right());
    }
    switch (operation) {
      case ADD -> code.u1(DADD);
      case SUBTRACT -> code.u1(DSUB);
      case MULTIPLY -> code.u1(DMUL);
      case DIVIDE -> code.u1(DDIV);
      case NEGATE -> code.u1(DNEG);
      case POWER, ROUND -> call(Arithmetic.class, operation);
      // These are exact, so Math's fast forms give the same bits everywhere.
      case MIN, MAX, SQRT, ABS, FLOOR, CEIL -> call(Math.class, operation);
      case SIN, COS, TAN, ASIN, ACOS, ATAN, EXP, LOG, LOG10 -> call(StrictMath.class, operation);
    }
    int local = nextLocal();
    locals.put(index, local);
    access(DSTORE, local);
  }

  void share(int instruction) {
    store(SHARED, sharedSlot[instruction], new Term.Computed(instruction));
  }

  void output(int index, Term value) {
    store(OUT, index, value);
  }

  Block load() {
    int parent = file.reference(Block.class, "<init>", "()V");
    Bytes constructor = new Bytes().u1(ALOAD_0).u1(INVOKESPECIAL).u2(parent).u1(RETURN);
    file.method("<init>", "()V", 1, 1, constructor);
    file.method("run", "([D[D[D)V", STACK, nextLocal(), code.u1(RETURN));
    byte[] bytes = file.finish(Block.class.getName() + "Code", Block.class);
    try {
      Class<?> loaded = MethodHandles.lookup().defineHiddenClass(bytes, true).lookupClass();
      return (Block) loaded.getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("A compiled formula could not be loaded.", e);
    }
  }

  private int nextLocal() {
    return FIRST_LOCAL + 2 * locals.size();
  }

  private void call(Class<?> owner, Operation operation) {
    String descriptor = operation.isBinary() ? "(DD)D" : "(D)D";
    code.u1(INVOKESTATIC).u2(file.reference(owner, operation.word(), descriptor));
  }

  private void push(Term term) {
    if (term instanceof Term.Constant constant) {
      code.u1(LDC2_W).u2(file.constant(constant.value()));
    } else if (term instanceof Term.Input input) {
      element(X, input.index()).u1(DALOAD);
    } else if (term instanceof Term.Computed computed) {
      Integer local = locals.get(computed.instruction());
      if (local != null) {
        access(DLOAD, local);
      } else {
        element(SHARED, sharedSlot[computed.instruction()]).u1(DALOAD);
      }
    }
  }

  private void store(int array, int index, Term value) {
    element(array, index);
    push(value);
    code.u1(DASTORE);
  }

  private Bytes element(int array, int index) {
    return code.u1(ALOAD_0 + array).u1(LDC_W).u2(file.constant(index));
  }

  private void access(int opcode, int local) {
    if (local <= 0xff) {
      code.u1(opcode).u1(local);
    } else {
      code.u1(WIDE).u1(opcode).u2(local);
    }
  }
}

package io.fishschool.model.expression.bytecode;

import io.fishschool.problem.Model;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * The classes of one model, as they are written. Only numbers from the user's file reach the
 * bytecode: no name, and no text.
 */
final class ClassFiles {
  /** So many methods of the longest kind fit one class's pool of constants. */
  private static final int METHODS_PER_CLASS = 8;

  private static final String NAME = "io/fishschool/model/expression/bytecode/Compiled";
  private static final String OBJECT = "java/lang/Object";

  /**
   * One class, and the arrays that its methods read. As constants, they let the JIT drop checks.
   */
  private record ClassFile(String name, ClassWriter writer, BitSet arrays) {}

  /** A method that is being written, and what a call of it must name. */
  record OpenMethod(MethodVisitor code, int file, String owner, String name, String descriptor) {}

  private final List<ClassFile> files = new ArrayList<>();
  private final List<double[]> arrays = new ArrayList<>();
  private final IdentityHashMap<double[], Integer> arrayIndices = new IdentityHashMap<>();
  private int methods;

  /** Begins {@link Model#evaluate}, which must be the first method. */
  OpenMethod evaluate() {
    OpenMethod method = open(Opcodes.ACC_PUBLIC, "evaluate", "([D[D)V");
    MethodVisitor constructor =
        files.get(0).writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, OBJECT, "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(0, 0);
    return method;
  }

  /** Begins a static method. */
  OpenMethod part(String descriptor) {
    return open(Opcodes.ACC_STATIC, "part" + methods, descriptor);
  }

  private OpenMethod open(int access, String name, String descriptor) {
    if (methods++ % METHODS_PER_CLASS == 0) {
      var file =
          new ClassFile(
              NAME + files.size(), new ClassWriter(ClassWriter.COMPUTE_FRAMES), new BitSet());
      String[] interfaces =
          files.isEmpty() ? new String[] {Type.getInternalName(Model.class)} : null;
      file.writer.visit(
          Opcodes.V17, Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL, file.name, null, OBJECT, interfaces);
      files.add(file);
    }
    ClassFile file = files.get(files.size() - 1);
    MethodVisitor code = file.writer.visitMethod(access, name, descriptor, null, null);
    return new OpenMethod(code, files.size() - 1, file.name, name, descriptor);
  }

  /** Writes to the method an instruction that pushes the array. */
  void pushArray(OpenMethod method, double[] array) {
    Integer index = arrayIndices.get(array);
    if (index == null) {
      index = arrays.size();
      arrayIndices.put(array, index);
      arrays.add(array);
    }
    files.get(method.file).arrays.set(index);
    method.code.visitFieldInsn(Opcodes.GETSTATIC, method.owner, "array" + index, "[D");
  }

  Model load() {
    var loader = new FormulaLoader(arrays);
    var classes = new ArrayList<Class<?>>();
    for (ClassFile file : files) {
      if (!file.arrays.isEmpty()) {
        writeArrayFields(file);
      }
      classes.add(loader.define(file.writer.toByteArray()));
    }
    try {
      return (Model) classes.get(0).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("A compiled formula could not be loaded.", e);
    }
  }

  private static void writeArrayFields(ClassFile file) {
    MethodVisitor code = file.writer.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null);
    for (int index : file.arrays.stream().toArray()) {
      file.writer.visitField(
          Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, "array" + index, "[D", null, null);
      code.visitLdcInsn(Type.getObjectType(file.name));
      code.visitLdcInsn(index);
      code.visitMethodInsn(
          Opcodes.INVOKESTATIC,
          Type.getInternalName(FormulaLoader.class),
          "array",
          "(Ljava/lang/Class;I)[D",
          false);
      code.visitFieldInsn(Opcodes.PUTSTATIC, file.name, "array" + index, "[D");
    }
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
  }
}

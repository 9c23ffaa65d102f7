package io.fishschool.model.expression.bytecode;

import java.util.List;

/** Holds the classes of one model and their data. They are unloaded with it. */
public final class FormulaLoader extends ClassLoader {
  private final List<double[]> arrays;

  FormulaLoader(List<double[]> arrays) {
    super(FormulaLoader.class.getClassLoader());
    this.arrays = arrays;
  }

  /** What a compiled class calls to fill its constant fields. */
  public static double[] array(Class<?> compiled, int index) {
    return ((FormulaLoader) compiled.getClassLoader()).arrays.get(index);
  }

  Class<?> define(byte[] bytes) {
    return defineClass(null, bytes, 0, bytes.length);
  }
}

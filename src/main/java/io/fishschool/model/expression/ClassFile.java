package io.fishschool.model.expression;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.util.HashMap;
import java.util.Map;

/**
 * A class file, as chapter 4 of the JVM specification has it, for methods that never jump and so
 * need no stack maps.
 *
 * <p>ASM would do, but its own classes are too old for Java 17 to keep in a class-data archive, and
 * loading them takes as long as all the rest of reading a problem.
 */
final class ClassFile {
  private static final int JAVA_17 = 61;
  private static final int FINAL = 0x10;

  // The tags of the constant pool.
  private static final int UTF8 = 1;
  private static final int INTEGER = 3;
  private static final int DOUBLE = 6;
  private static final int CLASS = 7;
  private static final int METHOD = 10;
  private static final int NAME_AND_TYPE = 12;

  /** Bytes, with the high one of a number first. */
  static final class Bytes extends ByteArrayOutputStream {
    Bytes u1(int value) {
      write(value);
      return this;
    }

    Bytes u2(int value) {
      return u1(value >> 8).u1(value);
    }

    Bytes u4(int value) {
      return u2(value >> 16).u2(value);
    }

    Bytes add(byte[] more) {
      writeBytes(more);
      return this;
    }
  }

  private final Bytes pool = new Bytes();
  private final Bytes methods = new Bytes();
  private final Map<String, Integer> texts = new HashMap<>();
  private int nextConstant = 1;
  private int methodCount;

  /** Adds a constant, and returns its index. */
  int constant(int value) {
    pool.u1(INTEGER).u4(value);
    return nextConstant++;
  }

  /** Adds a constant, and returns its index. A double takes two. */
  int constant(double value) {
    long bits = Double.doubleToRawLongBits(value);
    pool.u1(DOUBLE).u4((int) (bits >> 32)).u4((int) bits);
    nextConstant += 2;
    return nextConstant - 2;
  }

  /** Adds a reference to a method, and returns its index. */
  int reference(Class<?> owner, String name, String descriptor) {
    return pair(METHOD, type(owner.getName()), pair(NAME_AND_TYPE, text(name), text(descriptor)));
  }

  /** Adds a package-private method with one attribute, its code. */
  void method(String name, String descriptor, int stack, int locals, Bytes code) {
    Bytes body = new Bytes().u2(stack).u2(locals).u4(code.size()).add(code.toByteArray());
    body.u2(/* exception handlers */ 0).u2(/* attributes */ 0);
    methods.u2(/* access */ 0).u2(text(name)).u2(text(descriptor)).u2(/* attributes */ 1);
    methods.u2(text("Code")).u4(body.size()).add(body.toByteArray());
    methodCount++;
  }

  /** The file of a final class. */
  byte[] finish(String name, Class<?> parent) {
    Bytes header = new Bytes().u2(FINAL).u2(type(name)).u2(type(parent.getName()));
    Bytes file = new Bytes().u4(0xCAFEBABE).u2(/* minor version */ 0).u2(JAVA_17);
    file.u2(nextConstant).add(pool.toByteArray()).add(header.toByteArray());
    file.u2(/* interfaces */ 0).u2(/* fields */ 0).u2(methodCount).add(methods.toByteArray());
    return file.u2(/* attributes */ 0).toByteArray();
  }

  private int type(String name) {
    int text = text(name.replace('.', '/'));
    pool.u1(CLASS).u2(text);
    return nextConstant++;
  }

  private int pair(int tag, int first, int second) {
    pool.u1(tag).u2(first).u2(second);
    return nextConstant++;
  }

  private int text(String ascii) {
    Integer known = texts.putIfAbsent(ascii, nextConstant);
    if (known != null) {
      return known;
    }
    pool.u1(UTF8).u2(ascii.length()).add(ascii.getBytes(US_ASCII));
    return nextConstant++;
  }
}

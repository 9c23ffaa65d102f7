package io.fishschool.model.expression;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;

/**
 * Formulas with loops, indices and conditions, each with its meaning in plain Java. That throws
 * {@link IndexOutOfBoundsException} where the formula uses what does not exist.
 */
final class RandomFormulas {
  static final double[] X = {0.5, -1.25, 3, 0.1, -7};
  static final String DECLARATIONS =
      """
      variables: {x: {size: 5}}
      constants:
        c: [2.5, -1, 0.3, 4, 9]
        next: [2, 3, 5, 1, 4]
        m: [[1, 2, 3, 4, 5], [0.1, 0.2, 0.3, 0.4, 0.5], [7, 5, 3, 1, -1], [0, 1, 0, 2, 0]]
      """;

  private static final double[] C = {2.5, -1, 0.3, 4, 9};
  private static final int[] NEXT = {2, 3, 5, 1, 4};
  private static final double[][] M = {
    {1, 2, 3, 4, 5}, {0.1, 0.2, 0.3, 0.4, 0.5}, {7, 5, 3, 1, -1}, {0, 1, 0, 2, 0}
  };

  /** A text, and its meaning as a function of the loops' indices. */
  record Written<F>(String text, F meaning) {}

  private final Random random;

  RandomFormulas(long seed) {
    this.random = new Random(seed);
  }

  /** A number, of at most this depth, within so many loops whose indices are i0, i1 and so on. */
  Written<ToDoubleFunction<int[]>> number(int depth, int loops) {
    return switch (depth == 0 ? random.nextInt(4) : 3 + random.nextInt(9)) {
      case 0, 1 -> element("x", X, loops);
      case 2 -> element("c", C, loops);
      case 3 -> {
        var row = index(loops);
        var column = index(loops);
        yield new Written<>(
            "m[" + row.text + ", " + column.text + "]",
            at -> M[row.meaning.applyAsInt(at) - 1][column.meaning.applyAsInt(at) - 1]);
      }
      case 4 -> joined("(%s - %s)", (a, b) -> a - b, depth, loops);
      case 5 -> joined("(%s * %s)", (a, b) -> a * b, depth, loops);
      case 6 -> joined("hypot(%s, %s)", StrictMath::hypot, depth, loops);
      case 7, 8 -> conditional(depth, loops);
      default -> reduction(depth, loops);
    };
  }

  private Written<ToDoubleFunction<int[]>> element(String name, double[] list, int loops) {
    var index = index(loops);
    return new Written<>(
        name + "[" + index.text + "]", at -> list[index.meaning.applyAsInt(at) - 1]);
  }

  private Written<ToDoubleFunction<int[]>> joined(
      String form, DoubleBinaryOperator operator, int depth, int loops) {
    var a = number(depth - 1, loops);
    var b = number(depth - 1, loops);
    return new Written<>(
        String.format(form, a.text, b.text),
        at -> operator.applyAsDouble(a.meaning.applyAsDouble(at), b.meaning.applyAsDouble(at)));
  }

  private Written<ToDoubleFunction<int[]>> conditional(int depth, int loops) {
    var a = number(depth - 1, loops);
    var b = number(depth - 1, loops);
    if (random.nextInt(4) == 0) {
      var tested = element("x", X, loops);
      return new Written<>(
          "if(" + tested.text + " > 0, " + a.text + ", " + b.text + ")",
          at -> {
            // Another point may take the other branch, so both must exist.
            double ifTrue = a.meaning.applyAsDouble(at);
            double ifFalse = b.meaning.applyAsDouble(at);
            return tested.meaning.applyAsDouble(at) > 0 ? ifTrue : ifFalse;
          });
    }
    var test = condition(2, loops);
    return new Written<>(
        "if(" + test.text + ", " + a.text + ", " + b.text + ")",
        at -> (test.meaning.test(at) ? a : b).meaning.applyAsDouble(at));
  }

  private Written<Predicate<int[]>> condition(int depth, int loops) {
    int kind = random.nextInt(depth == 0 ? 3 : 6);
    if (kind < 3) {
      var a = index(loops);
      var b = index(loops);
      return new Written<>(
          a.text + List.of(" < ", " == ", " >= ").get(kind) + b.text,
          at -> {
            int order = Integer.compare(a.meaning.applyAsInt(at), b.meaning.applyAsInt(at));
            return kind == 0 ? order < 0 : kind == 1 ? order == 0 : order >= 0;
          });
    }
    var a = condition(depth - 1, loops);
    var b = condition(depth - 1, loops);
    return switch (kind) {
      case 3 -> new Written<>("not (" + a.text + ")", a.meaning.negate());
      case 4 -> new Written<>("(" + a.text + " and " + b.text + ")", a.meaning.and(b.meaning));
      default -> new Written<>("(" + a.text + " or " + b.text + ")", a.meaning.or(b.meaning));
    };
  }

  private Written<ToDoubleFunction<int[]>> reduction(int depth, int loops) {
    String name = List.of("sum", "sum", "prod", "max", "mean").get(random.nextInt(5));
    var from = random.nextBoolean() ? constant(1) : index(loops);
    var to = random.nextBoolean() ? constant(4) : index(loops);
    var body = number(depth - 1, loops + 1);
    return new Written<>(
        "%s(%s for i%s in %s..%s)".formatted(name, body.text, loops, from.text, to.text),
        at -> {
          int first = from.meaning.applyAsInt(at);
          int last = to.meaning.applyAsInt(at);
          if (first > last && name.startsWith("m")) {
            throw new IndexOutOfBoundsException("the range is empty");
          }
          double total =
              name.equals("prod") ? 1 : name.equals("max") ? Double.NEGATIVE_INFINITY : 0;
          for (at[loops] = first; at[loops] <= last; at[loops]++) {
            double value = body.meaning.applyAsDouble(at);
            total =
                name.equals("prod")
                    ? total * value
                    : name.equals("max") ? Math.max(total, value) : total + value;
          }
          return name.equals("mean") ? total / (last - first + 1) : total;
        });
  }

  private Written<ToIntFunction<int[]>> index(int loops) {
    if (loops == 0 || random.nextInt(5) == 0) {
      return constant(1 + random.nextInt(4));
    }
    int k = random.nextInt(loops);
    int other = random.nextInt(loops);
    String i = "i" + k;
    return switch (random.nextInt(16)) {
      case 0 -> new Written<>(i + " + 1", at -> at[k] + 1);
      case 1 -> new Written<>(i + " - 1", at -> at[k] - 1);
      case 2 -> new Written<>("5 - " + i, at -> 5 - at[k]);
      case 3 -> new Written<>("2*" + i + " - i" + other, at -> 2 * at[k] - at[other]);
      case 4 -> new Written<>("next[" + i + "]", at -> NEXT[at[k] - 1]);
      case 5 -> new Written<>("mod(" + i + " - 3, 4) + 1", at -> Math.floorMod(at[k] - 3, 4) + 1);
      case 6 -> new Written<>("max(1, " + i + " - 2)", at -> Math.max(1, at[k] - 2));
      default -> new Written<>(i, at -> at[k]);
    };
  }

  private static Written<ToIntFunction<int[]>> constant(int value) {
    return new Written<>(String.valueOf(value), at -> value);
  }
}

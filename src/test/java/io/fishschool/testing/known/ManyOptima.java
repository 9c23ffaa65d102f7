package io.fishschool.testing.known;

import java.util.Arrays;
import java.util.stream.Stream;

/** Problems with several optima, each with all the optima that its formulas give by hand. */
public final class ManyOptima {
  /**
   * A problem and its optima, best first.
   *
   * @param yaml its file
   * @param objectives each optimum's objective
   * @param places each one's variables, where NaN stands for any point of a ridge
   */
  public record KnownOptima(String name, String yaml, double[] objectives, double[][] places) {
    @Override
    public String toString() {
      return name;
    }
  }

  private static final double ANY = Double.NaN;
  private static final double[][] HIMMELBLAU = {
    {3, 2}, {-2.805118087, 3.131312518}, {-3.779310253, -3.283185991}, {3.584428340, -1.848126527}
  };

  private ManyOptima() {}

  public static Stream<KnownOptima> all() {
    double root = Math.sqrt(0.5);
    double golden = (Math.sqrt(5) - 1) / 2;
    return Stream.of(
        equal(
            "no bounds",
            "{x: {}, y: {}}",
            "minimize: (x^2 + y - 11)^2 + (x + y^2 - 7)^2",
            0,
            HIMMELBLAU),
        equal(
            "scales of 1e-9 and 1e6",
            "{c: {min: -6e-9, max: 6e-9}, r: {min: -6e6, max: 6e6}}",
            "let: {x: c*1e9, y: r/1e6}\nminimize: 1e-12*((x^2 + y - 11)^2 + (x + y^2 - 7)^2 + 1)",
            1e-12,
            Stream.of(HIMMELBLAU)
                .map(p -> new double[] {p[0] * 1e-9, p[1] * 1e6})
                .toArray(double[][]::new)),
        equal(
            "optima decades apart",
            "{c: {min: 1e-12, max: 1e-2}, v: {min: 0, max: 1}}",
            "minimize: ((log10(c) + 10)*(log10(c) + 7)*(log10(c) + 4))^2 + (v - 0.3)^2",
            0,
            new double[][] {{1e-10, 0.3}, {1e-7, 0.3}, {1e-4, 0.3}}),
        equal(
            "an open variable whose optimum is 0",
            "{x: {}, y: {}, z: {}}",
            "minimize: z^2 - x^2\nconstraints: {sphere: x^2 + y^2 + z^2 <= 4}",
            -4,
            new double[][] {{2, 0, 0}, {-2, 0, 0}}),
        equal(
            "a variable with no effect",
            "{x: {min: -6, max: 6}, y: {min: -6, max: 6}, idle: {min: 0, max: 1}}",
            "minimize: (x^2 + y - 11)^2 + (x + y^2 - 7)^2",
            0,
            Stream.of(HIMMELBLAU)
                .map(p -> new double[] {p[0], p[1], ANY})
                .toArray(double[][]::new)),
        new KnownOptima(
            "a ring and two lesser points",
            "variables: {x: {min: -5, max: 5}, y: {min: -5, max: 5}}\n"
                + "minimize: min((x^2 + y^2 - 1)^2, (x - 4)^2 + (y - 4)^2 + 0.5, (x + 4)^2 + (y - 3)^2 + 1)",
            new double[] {0, 0.5, 1},
            new double[][] {{ANY, ANY}, {4, 4}, {-4, 3}}),
        equal(
            "two rings",
            "{x: {min: -3, max: 3}, y: {min: -3, max: 3}}",
            "minimize: ((x^2 + y^2 - 1)*(x^2 + y^2 - 4))^2",
            0,
            new double[][] {{ANY, ANY}, {ANY, ANY}}),
        new KnownOptima(
            "a ridge and a pole on a sphere",
            "variables: {x: {min: -2, max: 2}, y: {min: -2, max: 2}, z: {min: -2, max: 2}}\n"
                + "minimize: z^2 - 0.9*z^3\nconstraints: {sphere: x^2 + y^2 + z^2 == 1}",
            new double[] {0, 0.1},
            new double[][] {{ANY, ANY, 0}, {0, 0, 1}}),
        equal(
            "a ridge with no bounds",
            "{x: {}, y: {}, z: {}}",
            "minimize: z^2\nconstraints: {sphere: x^2 + y^2 + z^2 == 1}",
            0,
            new double[][] {{ANY, ANY, 0}}),
        equal(
            "one minimum at the origin",
            "{x: {}, y: {}}",
            "minimize: x^2 + x*y + y^2",
            0,
            new double[][] {{0, 0}}),
        equal(
            "a ridge along a constraint",
            "{x: {min: -2, max: 2}, y: {min: -2, max: 2}}",
            "minimize: x^2 + y^2\nconstraints: {outside: x^2 + y^2 >= 1}",
            1,
            new double[][] {{ANY, ANY}}),
        new KnownOptima(
            "a flat floor and a lesser point",
            "variables: {x: {min: -5, max: 5}, y: {min: -5, max: 5}}\n"
                + "minimize: min(max(0, x^2 + y^2 - 4), (x - 4)^2 + (y - 4)^2 + 1)",
            new double[] {0, 1},
            new double[][] {{ANY, ANY}, {4, 4}}),
        new KnownOptima(
            "a thin infeasible wall",
            "variables: {x: {min: -5, max: 5}, y: {min: -5, max: 5}}\n"
                + "minimize: (x - 0.01)^2 + y^2\nconstraints: {wall: x^2 >= 0.0025}",
            new double[] {0.0016, 0.0036},
            new double[][] {{0.05, 0}, {-0.05, 0}}),
        equal(
            "the roots of two equations",
            "{x: {min: -3, max: 3}, y: {min: -3, max: 3}}",
            "minimize: 0*x\nconstraints: {circle: x^2 + y^2 == 1, parabola: y == x^2}",
            0,
            new double[][] {{Math.sqrt(golden), golden}, {-Math.sqrt(golden), golden}}),
        equal(
            "an equality with a stated tolerance",
            "{x: {min: -2, max: 2}, y: {min: -2, max: 2}}",
            "maximize: x*y\nconstraints: {circle: x^2 + y^2 == 1}\ntolerance: 1e-9",
            0.5,
            new double[][] {{root, root}, {-root, -root}}),
        equal(
            "kinks",
            "{x: {min: -3, max: 3}, y: {min: -3, max: 3}}",
            "minimize: abs(abs(x) - 1) + 3*abs(abs(y) - 2*abs(x)) + 1",
            1,
            new double[][] {{1, 2}, {1, -2}, {-1, 2}, {-1, -2}}),
        new KnownOptima(
            "kinks of several heights",
            "constants: {xs: [0, 2, 5, 7, 12, 17, 22, 27, 30], ys: [9, 0, 6, 0, 4, 0, 7, 0, 8]}\n"
                + "variables: {x: {min: 0, max: 30}}\nmaximize: interp(x, xs, ys)",
            new double[] {9, 8, 7, 6, 4},
            new double[][] {{0}, {30}, {22}, {5}, {12}}),
        equal(
            "integers and a real",
            "{n: {min: -20, max: 20, type: integer}, x: {min: -3, max: 3}}",
            "minimize: (n^2 - 49)^2 + (x^2 - 2)^2",
            0,
            new double[][] {{7, 1 / root}, {7, -1 / root}, {-7, 1 / root}, {-7, -1 / root}}),
        equal(
            "switches with a sum",
            "{a: {values: [0, 1]}, b: {values: [0, 1]}, c: {values: [0, 1]}}",
            "minimize: a + b + c\nconstraints: {two: a + b + c >= 2}",
            2,
            new double[][] {{1, 1, 0}, {1, 0, 1}, {0, 1, 1}}),
        equal(
            "corners and a saddle",
            "{x: {min: -1, max: 1}, y: {min: -1, max: 1}}",
            "minimize: x*y\nstart: {x: 0, y: 0}",
            -1,
            new double[][] {{1, -1}, {-1, 1}}),
        equal(
            "one flat minimum",
            "{x: {min: -4, max: 4}, y: {min: -4, max: 4}, z: {min: -4, max: 4}}",
            "minimize: (x - 1)^6 + (y - x)^4 + z^2 + 3",
            3,
            new double[][] {{ANY, ANY, 0}}));
  }

  private static KnownOptima equal(
      String name, String variables, String rest, double objective, double[][] places) {
    double[] objectives = new double[places.length];
    Arrays.fill(objectives, objective);
    return new KnownOptima(name, "variables: " + variables + "\n" + rest, objectives, places);
  }
}

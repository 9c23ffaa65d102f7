package io.fishschool.benchmark;

import io.fishschool.problem.BadInputException;
import io.fishschool.problem.Model;
import io.fishschool.problem.Problem;
import io.fishschool.problem.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A built-in problem, such as {@code cec2010/C06} or {@code cec2006/g07}. It is immutable.
 *
 * <pre>{@code
 * Problem problem = Benchmark.named("cec2010/C06").dimension(30).instance(2).problem();
 * }</pre>
 */
public final class Benchmark {
  /** The suites state this tolerance, and their best known values use all of it. */
  private static final double SUITE_TOLERANCE = 1e-4;

  private static final String CEC_2006 = "cec2006/";
  private static final String CEC_2010 = "cec2010/";
  private static final int USUAL_DIMENSION = 10;
  private static final int GREATEST_DIMENSION = 10_000;
  private static final int GREATEST_WITH_MATRIX = 1_000;

  private final String id;
  private final @Nullable Integer dimension;
  private final int instance;
  private final @Nullable Path data;

  private Benchmark(String id, @Nullable Integer dimension, int instance, @Nullable Path data) {
    this.id = id;
    this.dimension = dimension;
    this.instance = instance;
    this.data = data;
  }

  /** The ids of all built-in problems. */
  public static List<String> ids() {
    var ids = new ArrayList<String>();
    for (Cec2010 problem : Cec2010.values()) {
      ids.add(CEC_2010 + problem.name());
    }
    for (int number = 1; number <= Cec2006.COUNT; number++) {
      ids.add(CEC_2006 + (number < 10 ? "g0" : "g") + number);
    }
    return List.copyOf(ids);
  }

  /**
   * The problem with this id, in any letter case. One of CEC 2010 has 10 variables and is generated
   * instance 1, until told otherwise.
   *
   * @throws BadInputException if there is none
   */
  public static Benchmark named(String id) {
    for (String known : ids()) {
      if (known.equalsIgnoreCase(id)) {
        return new Benchmark(known, null, 1, null);
      }
    }
    throw new BadInputException(Text.unknown("problem", id, ids()));
  }

  /** With so many variables. A CEC 2006 problem has only its own number. */
  public Benchmark dimension(int variables) {
    return new Benchmark(id, variables, instance, data);
  }

  /** As the CEC 2010 instance that is generated from this number, from 1. */
  public Benchmark instance(int number) {
    if (number < 1) {
      throw new BadInputException("the instance must be 1 or more, not " + number + ".");
    }
    return new Benchmark(id, dimension, number, null);
  }

  /**
   * As the official CEC 2010 instance, from a folder of the organisers' MAT files (needs mfl-core).
   */
  public Benchmark officialData(Path folder) {
    return new Benchmark(id, dimension, instance, folder);
  }

  /**
   * The problem, with variables {@code x1...}, inequalities {@code g1...} and equalities {@code
   * h1...}.
   *
   * @throws BadInputException if it does not come in this dimension, or its data cannot be read
   */
  public Problem problem() {
    return id.startsWith(CEC_2010)
        ? cec2010(Cec2010.valueOf(id.substring(CEC_2010.length())))
        : cec2006(Cec2006.definition(Integer.parseInt(id.substring(id.length() - 2))));
  }

  private Problem cec2006(Cec2006.Definition problem) {
    int own = problem.lower().length;
    if (dimension != null && dimension != own) {
      throw new BadInputException(
          id + " has " + own + " variables, and cannot have " + dimension + ".");
    }
    return assemble(
            problem.lower(),
            problem.upper(),
            problem.inequalities(),
            problem.equalities(),
            problem.model())
        .build();
  }

  private Problem cec2010(Cec2010 problem) {
    int size = dimension == null ? USUAL_DIMENSION : dimension;
    int greatest = problem.hasMatrix() ? GREATEST_WITH_MATRIX : GREATEST_DIMENSION;
    if (size < 2 || size > greatest) {
      throw new BadInputException(
          "the dimension of " + id + " must be from 2 to " + greatest + ", not " + size + ".");
    }
    if (data != null && size != 10 && size != 30) {
      throw new BadInputException(
          "the official "
              + id
              + " has dimension 10 or 30, not "
              + size
              + ". Choose a generated instance, such as --instance 1.");
    }
    Instance at =
        data == null
            ? Instance.generate(problem, size, instance)
            : OfficialData.read(data, problem, size);
    double[] lower = new double[size];
    double[] upper = new double[size];
    Arrays.fill(lower, problem.lower);
    Arrays.fill(upper, problem.upper);
    return assemble(lower, upper, problem.inequalities, problem.equalities, problem.model(at))
        .instance(at.label())
        .build();
  }

  private Problem.Builder assemble(
      double[] lower, double[] upper, int inequalities, int equalities, Model model) {
    Problem.Builder builder = Problem.builder(id).minimize(model).tolerance(SUITE_TOLERANCE);
    for (int j = 0; j < lower.length; j++) {
      builder.real("x" + (j + 1), lower[j], upper[j]);
    }
    for (int k = 1; k <= inequalities; k++) {
      builder.inequality("g" + k);
    }
    for (int k = 1; k <= equalities; k++) {
      builder.equality("h" + k);
    }
    return builder;
  }

  @Override
  public String toString() {
    return id;
  }
}

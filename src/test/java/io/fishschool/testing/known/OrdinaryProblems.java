package io.fishschool.testing.known;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fishschool.model.ProblemFile;
import io.fishschool.problem.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Small problems with no bounds, wide scales or exact equalities, as users write them. */
public final class OrdinaryProblems {
  private static final Path FOLDER = Path.of("src/test/resources/io/fishschool/algorithm");

  private OrdinaryProblems() {}

  /** All of them. */
  public static List<KnownProblem> all() {
    return read(
        "ordinary-problems.txt",
        (problem, numbers) -> new KnownProblem(problem, numbers[0], numbers[1], numbers[2], 0));
  }

  /** The problem that a file with this text describes. */
  public static Problem parse(String name, String text) {
    return ProblemFile.read(text.getBytes(UTF_8), name, Path.of("")).problem();
  }

  /** The problems in a file, each after a line with "===", its name and some numbers. */
  static <T> List<T> read(String file, BiFunction<Problem, double[], T> reader) {
    try {
      return Stream.of(Files.readString(FOLDER.resolve(file)).split("\n=== ", -1))
          .skip(1)
          .map(section -> section.split("[ \n]", 2))
          .map(
              named -> {
                String[] parts = named[1].split("\n", 2);
                return reader.apply(parse(named[0], parts[1]), numbers(parts[0].strip()));
              })
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static double[] numbers(String list) {
    return Stream.of(list.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }
}

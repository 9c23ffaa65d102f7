package io.fishschool.testing.known;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fishschool.model.ProblemFile;
import io.fishschool.problem.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Small problems with no bounds, wide scales or exact equalities, as users write them. */
public final class OrdinaryProblems {
  private static final Path FILE =
      Path.of("src/test/resources/io/fishschool/algorithm/ordinary-problems.txt");

  private OrdinaryProblems() {}

  /** All of them. */
  public static List<KnownProblem> all() {
    try {
      return Stream.of(Files.readString(FILE).split("\n=== ", -1))
          .skip(1)
          .map(OrdinaryProblems::read)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The problem that a file with this text describes. */
  public static Problem parse(String name, String text) {
    return ProblemFile.read(text.getBytes(UTF_8), name, Path.of("")).problem();
  }

  private static KnownProblem read(String section) {
    String[] parts = section.split("\n", 2);
    String[] head = parts[0].strip().split(" ", -1);
    return new KnownProblem(
        parse(head[0], parts[1]),
        Double.parseDouble(head[1]),
        Double.parseDouble(head[2]),
        Double.parseDouble(head[3]),
        0);
  }
}

package io.fishschool.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fishschool.problem.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Problem files for tests. Errors call each one {@code f.yaml}. */
final class Samples {
  static final Path VERSION_1 = Path.of("src/test/resources/io/fishschool/model/version-1.yaml");

  private Samples() {}

  static Problem problem(String text) {
    return problem(text.getBytes(UTF_8));
  }

  static Problem problem(byte[] bytes) {
    try (ProblemFile file = ProblemFile.read(bytes, "f.yaml", Path.of(""))) {
      return file.problem();
    }
  }

  static Path example(String name) {
    return Path.of("examples", name + ".yaml");
  }

  static String text(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

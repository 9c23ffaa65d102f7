package io.fishschool.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;

/** What a test needs from outside the project. Without it the test is skipped, or on CI fails. */
public final class Needs {
  private Needs() {}

  /** The folder {@code ../shared}, with the reference data. */
  public static Path shared() {
    Path shared = Path.of("..", "shared").toAbsolutePath().normalize();
    return Files.isDirectory(shared.resolve("benchmarks")) ? shared : missing("../shared");
  }

  /** The CEC 2010 organisers' MAT files. */
  public static Path cec2010Data() {
    return shared().resolve("benchmarks/cec2010/official");
  }

  /** A program on the PATH. */
  public static Path program(String name) {
    return Pattern.compile(Pattern.quote(File.pathSeparator))
        .splitAsStream(Objects.requireNonNullElse(System.getenv("PATH"), ""))
        .map(folder -> Path.of(folder, name))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseGet(() -> missing("the program " + name));
  }

  /** Skips the test, or fails it when {@code CI=true}. */
  public static Path missing(String what) {
    String reason = "This test needs " + what + ", which is missing.";
    return "true".equals(System.getenv("CI")) ? fail(reason) : abort(reason);
  }
}

package io.fishschool.cli.syntax;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;

/** A value that the command line may leave out. */
public final class Option<T> {
  private final ArgSpec spec;

  Option(ArgSpec spec) {
    this.spec = spec;
  }

  /** Whether the command line has it. */
  public boolean given() {
    return get() != null;
  }

  /** The value, or null if it is not given. */
  public @Nullable T get() {
    return spec.getValue();
  }

  /** The value, or this one if it is not given. */
  public T orElse(T otherwise) {
    return Objects.requireNonNullElse(get(), otherwise);
  }
}

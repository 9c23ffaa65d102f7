package io.fishschool.model;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.Nullable;

/** Copies of the files under {@code data}, which are read in place of the files themselves. */
@Internal
@FunctionalInterface
public interface KeptTables {
  /** The copy of the file that the problem file names so; null to read the file itself. */
  byte @Nullable [] find(String path);
}

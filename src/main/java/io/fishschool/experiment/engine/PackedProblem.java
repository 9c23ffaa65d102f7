package io.fishschool.experiment.engine;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A problem with the files that define it, as they were when the experiment began.
 *
 * @param id a benchmark's id, or a problem file's name
 * @param dimension that of a benchmark, if not its default
 * @param instance that of a benchmark, if not its default
 * @param folder where a problem file's simulator runs; null for a benchmark
 * @param files in Base64, by name: the problem file, or a benchmark's official data
 */
public record PackedProblem(
    String id,
    @Nullable Integer dimension,
    @Nullable Integer instance,
    @Nullable String folder,
    Map<String, String> files) {}

package io.fishschool.algorithm.hybrid;

import io.fishschool.problem.Batch;
import org.jspecify.annotations.Nullable;

/**
 * A local search under way: a descent, then descents from the discrete neighbours of its result.
 *
 * @param descent the descent under way, or the last one
 * @param centre the best result of its descents that have ended
 * @param neighbours the centre's neighbours that have yet to be descended from, best first
 * @param allowance the share of the horizon that it may take
 * @param spent the share that it has taken, its arithmetic included
 * @param gained whether any of its descents took a step
 */
record Excursion(
    Descent descent,
    @Nullable Batch centre,
    @Nullable Batch neighbours,
    double allowance,
    double spent,
    boolean gained) {}

/**
 * Gets the values of points: a cheap batch on threads, and costly calls from a {@code Caller},
 * through the journal. Depends on {@code run.control}, {@code history}, {@code stream}, {@code
 * event} and {@code problem}.
 */
@Internal
@NullMarked
package io.fishschool.run.evaluation;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;

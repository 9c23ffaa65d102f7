/**
 * The JSON forms of events and results, and the thinning of logs. Depends on {@code problem},
 * {@code stream}, {@code event} and Jackson's streaming API.
 */
@Internal
@NullMarked
package io.fishschool.json;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;

/**
 * What the server remembers of runs and experiments, in bounded memory. Depends on {@code run},
 * {@code event} and {@code problem}, and knows nothing of HTTP.
 */
@Internal
@NullMarked
package io.fishschool.web.state;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;

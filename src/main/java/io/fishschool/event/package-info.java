/**
 * What a run tells its subscribers, as immutable values with no wall-clock time. Depends on {@code
 * problem}.
 */
@NullMarked
package io.fishschool.event;

import org.jspecify.annotations.NullMarked;

/**
 * The stored form of a search state. Depends on {@code algorithm}, {@code store.file} and {@code
 * json}.
 */
@Internal
@NullMarked
package io.fishschool.store.checkpoint;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;

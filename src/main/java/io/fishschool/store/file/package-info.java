/**
 * Files that survive a crash: atomic writes, the lock and the event log. Depends on {@code json}
 * and {@code event}.
 */
@Internal
@NullMarked
package io.fishschool.store.file;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;

/** Threads, and where Windows differs from POSIX systems. May depend on the JDK alone. */
@Internal
@NullMarked
package io.fishschool.platform;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;

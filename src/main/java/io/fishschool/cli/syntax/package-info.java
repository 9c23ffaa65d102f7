/** How commands declare their options, and read their values. Depends on picocli alone. */
@Internal
@NullMarked
package io.fishschool.cli.syntax;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;

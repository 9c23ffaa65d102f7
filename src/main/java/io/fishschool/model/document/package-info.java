/**
 * Reads YAML and JSON, as people save them, into a tree whose errors name file, line and column. It
 * may depend on {@code problem} and a YAML parser.
 */
@Internal
@NullMarked
package io.fishschool.model.document;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;

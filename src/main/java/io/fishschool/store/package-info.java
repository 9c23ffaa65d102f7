/**
 * Run folders, which keep a run so that it can be resumed after any crash and replayed. Depends on
 * {@code run}, {@code algorithm}, {@code event}, {@code problem}, {@code history} and {@code json}.
 */
@NullMarked
package io.fishschool.store;

import org.jspecify.annotations.NullMarked;

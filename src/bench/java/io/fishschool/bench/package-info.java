/**
 * The benchmarks behind docs/speed.md. Each class with a {@code main} is one, and prints a Markdown
 * table. They may depend on anything, and nothing depends on them.
 */
package io.fishschool.bench;

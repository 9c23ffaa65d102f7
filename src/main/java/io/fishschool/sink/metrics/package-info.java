/**
 * Runs and experiments as Micrometer meters. Depends on {@code run}, {@code event}, {@code problem}
 * and Micrometer; only {@code PrometheusMetrics} needs the Prometheus registry.
 */
@NullMarked
package io.fishschool.sink.metrics;

import org.jspecify.annotations.NullMarked;

/**
 * Sends events to a Kafka topic, and reads them back. It may depend on {@code json}, {@code run},
 * {@code event}, {@code problem} and Kafka's client.
 */
@NullMarked
package io.fishschool.sink.kafka;

import org.jspecify.annotations.NullMarked;

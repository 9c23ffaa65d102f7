package io.fishschool.sink.kafka;

/**
 * A message, and where its last record lay in the topic.
 *
 * @param message the message
 * @param partition the record's partition
 * @param offset its place there
 * @param timestamp when it was sent, in Unix milliseconds
 */
record Fetched(Message message, int partition, long offset, long timestamp) {}

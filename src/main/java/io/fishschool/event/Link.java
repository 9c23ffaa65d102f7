package io.fishschool.event;

/**
 * One fish following another. Both are indices into the {@link School}.
 *
 * @param follower the fish that follows
 * @param leader the fish it follows
 */
public record Link(int follower, int leader) {}

package io.fishschool.run.broadcast;

import io.fishschool.algorithm.State;
import io.fishschool.event.Event;
import io.fishschool.stream.progress.RunClock;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a run hands to its subscribers: a state, or else events. Each subscriber works out a state's
 * events for itself, which keeps that work off the search thread.
 *
 * @param number from 1, so that a subscriber can tell when it has skipped frames
 */
public record Frame(long number, @Nullable State state, List<Event> events, RunClock clock) {}

package io.fishschool.sink.kafka;

import io.fishschool.event.Event;
import io.fishschool.event.RunStarted;
import java.time.Duration;

/**
 * An event from a topic, which many runs may share.
 *
 * @param run the id of the event's run, which a resume keeps
 * @param opening how that run began: its problem, algorithm, seed and limits
 * @param elapsed how long the run had taken at the event, the time before a resume included
 * @param event the event
 */
public record RunEvent(String run, RunStarted opening, Duration elapsed, Event event) {}

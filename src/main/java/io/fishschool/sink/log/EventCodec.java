package io.fishschool.sink.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fishschool.event.Event;
import io.fishschool.event.RunStarted;
import io.fishschool.json.EnvelopeJson;
import io.fishschool.json.EventJson;
import io.fishschool.json.EventReader;
import io.fishschool.json.Json;
import io.fishschool.json.JsonValue;
import io.fishschool.problem.BadInputException;
import io.fishschool.stream.Envelope;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Events and envelopes as lines of JSON, and back, with every bit of their numbers. Reading takes
 * one codec for each run, since a run's first line describes the problem of all that follow. It
 * needs {@code tools.jackson.core:jackson-core}.
 */
public final class EventCodec {
  private final EventReader reader = EventJson.reader();
  private @Nullable RunStarted opening;

  /** A codec that has read no line yet. */
  public EventCodec() {}

  /** The event on one line, with every fish, and without a line break. */
  public static String write(Event event) {
    return EventJson.line(event, EventJson.Detail.FULL);
  }

  /**
   * The line of the envelope's event, with the field {@code envelope} added, as in a folder's log.
   */
  public static String write(Envelope envelope) {
    return Json.text(out -> EventJson.write(out, envelope));
  }

  /**
   * The event of a run's next line; empty for a type that a later release has added.
   *
   * @throws BadInputException if the line is malformed or of a newer version
   */
  public Optional<Event> read(String line) {
    return read(JsonValue.parse(line.getBytes(UTF_8)));
  }

  private Optional<Event> read(JsonValue line) {
    Optional<Event> event = reader.read(line);
    if (event.orElse(null) instanceof RunStarted started) {
      opening = started;
    }
    return event;
  }

  /** As {@link #read(String)}, for a line that must have an envelope. */
  public Optional<Envelope> readEnvelope(String line) {
    JsonValue it = JsonValue.parse(line.getBytes(UTF_8));
    Optional<Event> event = read(it);
    RunStarted run = opening;
    if (run == null) {
      throw new BadInputException("no \"run-started\" event came before it.");
    }
    return event.map(read -> EnvelopeJson.read(it.get(EnvelopeJson.FIELD), run, read));
  }
}

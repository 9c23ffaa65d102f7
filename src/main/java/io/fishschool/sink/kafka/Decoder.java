package io.fishschool.sink.kafka;

import io.fishschool.event.Event;
import io.fishschool.event.RunStarted;
import io.fishschool.json.EventJson;
import io.fishschool.json.EventReader;
import io.fishschool.json.JsonValue;
import io.fishschool.problem.Text;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Turns a topic's records back into events, and drops those that a resume or a retry repeats. */
final class Decoder {
  /** Beyond this, the run that has been silent longest is forgotten. */
  static final int MOST_RUNS = 10_000;

  private static final int MOST_WARNINGS = 10;

  private final Map<String, RunPosition> runs = new LinkedHashMap<>(16, 0.75f, true);
  private final Consumer<String> warnings;
  private int warned;

  Decoder(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** The record's new events. One that cannot be read has none, and is reported. */
  List<RunEvent> decode(ConsumerRecord<byte[], byte[]> record) {
    try {
      return decode(Message.of(record));
    } catch (IllegalArgumentException e) {
      if (warned < MOST_WARNINGS) {
        warnings.accept(
            "left out record "
                + record.offset()
                + " of "
                + record.topic()
                + "-"
                + record.partition()
                + ": "
                + Text.printable(Text.cause(e))
                + (++warned == MOST_WARNINGS ? " No more will be reported." : ""));
      }
      return List.of();
    }
  }

  List<RunEvent> decode(Message message) {
    RunPosition position = runs.get(message.run());
    if (position == null) {
      position = join(message);
      if (position == null) {
        return List.of();
      }
      runs.put(message.run(), position);
      if (runs.size() > MOST_RUNS) {
        runs.remove(runs.keySet().iterator().next());
      }
    }
    return position.newEvents(message);
  }

  /** No event can be read without its run's problem, so a late reader waits for the opening. */
  private static @Nullable RunPosition join(Message message) {
    String opening = message.opening() == null ? message.line() : message.opening();
    JsonValue node = JsonValue.parse(opening.getBytes(StandardCharsets.UTF_8));
    if (!node.get("type").string().equals("run-started")) {
      return null;
    }
    EventReader reader = EventJson.reader();
    return new RunPosition(reader, (RunStarted) reader.read(node).orElseThrow());
  }

  /** How far one run has been read. */
  private static final class RunPosition {
    private final EventReader reader;
    private RunStarted opening;
    private long highest = -1;
    private long shown = -1;

    RunPosition(EventReader reader, RunStarted opening) {
      this.reader = reader;
      this.opening = opening;
    }

    List<RunEvent> newEvents(Message message) {
      if (message.sequence() <= highest) {
        // A resume sends the opening again, and may have raised the limits.
        if (message.sequence() == 0
            && reader.read(message.line()).orElse(null) instanceof RunStarted resumed) {
          opening = opening.withLimits(resumed.limits());
        }
        return List.of();
      }
      var events = new ArrayList<Event>();
      if (highest < 0 && message.opening() != null) {
        events.add(opening);
      }
      if (message.school() != null) {
        reader
            .read(message.school())
            .filter(it -> it.iteration() > shown)
            .ifPresent(
                it -> {
                  shown = it.iteration();
                  events.add(it);
                });
      }
      reader.read(message.line()).ifPresent(events::add);
      highest = message.sequence();
      return events.stream()
          .map(event -> new RunEvent(message.run(), opening, message.elapsed(), event))
          .toList();
    }
  }
}

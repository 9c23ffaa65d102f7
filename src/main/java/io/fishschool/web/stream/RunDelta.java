package io.fishschool.web.stream;

import io.fishschool.event.Event;
import io.fishschool.web.state.History;
import io.fishschool.web.state.RunRecord;
import io.fishschool.web.state.RunSnapshot;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One frame of the stream. Viewers that are in step have equal changes, and so share its text.
 *
 * @param told what the viewer has of this run, or null if nothing
 * @param x the index of a variable to send the positions on
 * @param y that of another
 */
record RunDelta(@Nullable RunSnapshot told, RunSnapshot now, int x, int y) {
  /** All that is remembered for a newcomer, and for the others the newest news of each type. */
  List<Event> news() {
    if (told == null) {
      return now.notes().stream().map(RunRecord.NumberedEvent::event).toList();
    }
    var news = new ArrayList<Event>();
    var types = new HashSet<Class<?>>();
    for (int i = now.notes().size() - 1; i >= 0; i--) {
      RunRecord.NumberedEvent note = now.notes().get(i);
      if (note.serial() > told.serial()
          && (types.add(note.event().getClass()) || note.equals(now.firstFeasible()))) {
        news.add(0, note.event());
      }
    }
    return news;
  }

  /** How many samples at the start of the viewer's history still hold. */
  int samplesKept() {
    List<History.Sample> old = told == null ? List.of() : told.history();
    int most = Math.min(old.size(), now.history().size());
    int kept = 0;
    while (kept < most && old.get(kept).equals(now.history().get(kept))) {
      kept++;
    }
    return kept;
  }
}

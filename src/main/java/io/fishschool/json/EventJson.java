package io.fishschool.json;

import io.fishschool.event.BestFishUpdated;
import io.fishschool.event.Controls;
import io.fishschool.event.Event;
import io.fishschool.event.IterationCompleted;
import io.fishschool.event.LeaderLinksChanged;
import io.fishschool.event.Limits;
import io.fishschool.event.Link;
import io.fishschool.event.LocalSearchFinished;
import io.fishschool.event.LocalSearchStarted;
import io.fishschool.event.OptimaChanged;
import io.fishschool.event.PhaseChanged;
import io.fishschool.event.RunFinished;
import io.fishschool.event.RunStarted;
import io.fishschool.event.SchoolRestarted;
import io.fishschool.event.Tally;
import io.fishschool.problem.ProblemSpec;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/** Events as JSON objects. {@link EventReader} reads them back. */
public final class EventJson {
  /** The version of the format, which the first event of a run states. */
  static final int VERSION = 1;

  /** How much an {@code iteration-completed} line holds. The other lines are always whole. */
  public enum Detail {
    /** A few numbers, which are too few to read the event back. */
    SUMMARY,
    /** Also the best point, the totals, every fish and the optima. */
    FULL
  }

  private EventJson() {}

  /** The event on one line, without a line break. */
  public static String line(Event event, Detail detail) {
    return Json.text(out -> write(out, event, detail));
  }

  /** A reader for the lines of one run. */
  public static EventReader reader() {
    return new EventReader(null);
  }

  /** A reader for lines that follow a run's first, which described this problem. */
  public static EventReader reader(ProblemSpec problem) {
    return new EventReader(problem);
  }

  /** Writes the event as an object. */
  public static void write(JsonGenerator out, Event event, Detail detail) {
    out.writeStartObject();
    writeFields(out, event, detail);
    out.writeEndObject();
  }

  /** Writes the event's fields into an object that the caller has begun. */
  public static void writeFields(JsonGenerator out, Event event, Detail detail) {
    if (event instanceof IterationCompleted it) {
      begin(out, "iteration-completed", it);
      iteration(out, it, detail);
    } else if (event instanceof LeaderLinksChanged it) {
      begin(out, "leader-links-changed", it);
      links(out, "formed", it.formed());
      links(out, "switched", it.switched());
      links(out, "broken", it.broken());
    } else if (event instanceof BestFishUpdated it) {
      begin(out, "best-fish-updated", it);
      PointJson.write(out.writeName("best"), it.best());
    } else if (event instanceof OptimaChanged it) {
      begin(out, "optima-changed", it);
      PointJson.writeList(out, "found", it.found());
      PointJson.writeList(out, "dropped", it.dropped());
      out.writeNumberProperty("count", it.count());
    } else if (event instanceof PhaseChanged it) {
      begin(out, "phase-changed", it);
      out.writeStringProperty("from", Json.id(it.from()));
      out.writeStringProperty("to", Json.id(it.to()));
    } else if (event instanceof SchoolRestarted it) {
      begin(out, "school-restarted", it);
      out.writeNumberProperty("restarts", it.restarts());
    } else if (event instanceof LocalSearchStarted it) {
      begin(out, "local-search-started", it);
      out.writeNumberProperty("number", it.number());
    } else if (event instanceof LocalSearchFinished it) {
      begin(out, "local-search-finished", it);
      out.writeNumberProperty("number", it.number());
    } else if (event instanceof RunStarted it) {
      begin(out, "run-started", it);
      opening(out, it);
    } else {
      begin(out, "run-finished", event);
      ResultJson.write(out.writeName("result"), ((RunFinished) event).result());
    }
  }

  private static void begin(JsonGenerator out, String type, Event event) {
    out.writeStringProperty("type", type);
    out.writeNumberProperty("iteration", event.iteration());
    out.writeNumberProperty("evaluations", event.evaluations());
  }

  private static void opening(JsonGenerator out, RunStarted run) {
    out.writeNumberProperty("version", VERSION);
    ProblemJson.write(out.writeName("problem"), run.problem());
    out.writeStringProperty("algorithm", run.algorithm());
    out.writeObjectPropertyStart("parameters");
    run.parameters().forEach(out::writeStringProperty);
    out.writeEndObject();
    out.writeNumberProperty("seed", run.seed());
    Limits limits = run.limits();
    out.writeObjectPropertyStart("limits");
    count(out, "iterations", limits.iterations());
    count(out, "evaluations", limits.evaluations());
    Duration time = limits.time();
    if (time != null) {
      Json.writeSeconds(out.writeName("seconds"), time);
    }
    Double target = limits.target();
    if (target != null) {
      out.writeNumberProperty("target", target.doubleValue());
    }
    Json.writeIfKnown(out, "patience", limits.patience());
    out.writeEndObject();
  }

  private static void count(JsonGenerator out, String name, @Nullable Long limit) {
    if (limit != null) {
      out.writeNumberProperty(name, limit.longValue());
    }
  }

  private static void links(JsonGenerator out, String name, List<Link> links) {
    out.writeArrayPropertyStart(name);
    for (Link link : links) {
      out.writeStartObject();
      out.writeNumberProperty("follower", link.follower());
      out.writeNumberProperty("leader", link.leader());
      out.writeEndObject();
    }
    out.writeEndArray();
  }

  private static void iteration(JsonGenerator out, IterationCompleted it, Detail detail) {
    Controls controls = it.controls();
    out.writeNumberProperty("progress", it.progress());
    out.writeStringProperty("phase", Json.id(controls.phase()));
    out.writeNumberProperty("epsilon", controls.epsilon());
    out.writeNumberProperty("individualStep", controls.individualStep());
    out.writeNumberProperty("volitiveStep", controls.volitiveStep());
    out.writeNumberProperty("fish", it.school().size());
    out.writeNumberProperty("feasibleShare", it.school().feasibleShare());
    out.writeNumberProperty("subSchools", it.school().subSchools());
    if (detail == Detail.SUMMARY) {
      PointJson.writeScore(out.writeObjectPropertyStart("best"), it.best());
      out.writeEndObject();
    } else {
      PointJson.write(out.writeName("best"), it.best());
      tally(out, it.tally());
      SchoolJson.write(out.writeName("school"), it.school(), it.best().problem());
      if (!it.optima().isEmpty()) {
        PointJson.writeList(out, "optima", it.optima());
      }
    }
  }

  private static void tally(JsonGenerator out, Tally tally) {
    out.writeObjectPropertyStart("tally");
    out.writeNumberProperty("phaseChanges", tally.phaseChanges());
    out.writeNumberProperty("linksFormed", tally.linksFormed());
    out.writeNumberProperty("linksSwitched", tally.linksSwitched());
    out.writeNumberProperty("linksBroken", tally.linksBroken());
    out.writeNumberProperty("invalidEvaluations", tally.invalidEvaluations());
    out.writeNumberProperty("improvements", tally.improvements());
    out.writeNumberProperty("lastImprovement", tally.lastImprovement());
    out.writeNumberProperty("restarts", tally.restarts());
    out.writeNumberProperty("localSearchesStarted", tally.localSearchesStarted());
    out.writeNumberProperty("localSearchesFinished", tally.localSearchesFinished());
    out.writeEndObject();
  }
}

package io.fishschool.json;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import io.fishschool.event.Phase;
import io.fishschool.event.PhaseChanged;
import io.fishschool.event.RunFinished;
import io.fishschool.event.RunStarted;
import io.fishschool.event.SchoolRestarted;
import io.fishschool.event.Tally;
import io.fishschool.problem.BadInputException;
import io.fishschool.problem.ProblemSpec;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads one run's events in order. It remembers the problem that the first of them describes. */
public final class EventReader {
  private @Nullable ProblemSpec problem;

  EventReader(@Nullable ProblemSpec problem) {
    this.problem = problem;
  }

  /** As {@link #read(JsonValue)}, for a line of text. */
  public Optional<Event> read(String line) {
    return read(JsonValue.parse(line.getBytes(UTF_8)));
  }

  /**
   * The event that the object holds; empty for a summary of an iteration, and for a type that a
   * later release has added.
   *
   * @throws BadInputException if it is malformed or of a newer version
   */
  public Optional<Event> read(JsonValue it) {
    long iteration = it.get("iteration").whole();
    long evaluations = it.get("evaluations").whole();
    return Optional.ofNullable(
        switch (it.get("type").string()) {
          case "run-started" -> opening(it.upTo(EventJson.VERSION), iteration, evaluations);
          case "school-restarted" ->
              new SchoolRestarted(iteration, evaluations, it.get("restarts").whole());
          case "phase-changed" ->
              new PhaseChanged(
                  iteration,
                  evaluations,
                  it.get("from").constant(Phase.class),
                  it.get("to").constant(Phase.class));
          case "leader-links-changed" ->
              new LeaderLinksChanged(
                  iteration,
                  evaluations,
                  links(it.get("formed")),
                  links(it.get("switched")),
                  links(it.get("broken")));
          case "local-search-started" ->
              new LocalSearchStarted(iteration, evaluations, it.get("number").whole());
          case "local-search-finished" ->
              new LocalSearchFinished(iteration, evaluations, it.get("number").whole());
          case "best-fish-updated" ->
              new BestFishUpdated(
                  iteration, evaluations, PointJson.read(it.get("best"), problem()));
          case "optima-changed" ->
              new OptimaChanged(
                  iteration,
                  evaluations,
                  PointJson.readList(it.get("found"), problem()),
                  PointJson.readList(it.get("dropped"), problem()),
                  it.get("count").integer());
          case "iteration-completed" ->
              it.has("school") ? iteration(it, iteration, evaluations) : null;
          case "run-finished" -> new RunFinished(ResultJson.read(it.get("result"), problem()));
          default -> null;
        });
  }

  private ProblemSpec problem() {
    if (problem == null) {
      throw new BadInputException("no \"run-started\" event came before it.");
    }
    return problem;
  }

  private RunStarted opening(JsonValue run, long iteration, long evaluations) {
    problem = ProblemJson.read(run.get("problem"));
    JsonValue limits = run.get("limits");
    return new RunStarted(
        iteration,
        evaluations,
        problem,
        run.get("algorithm").string(),
        run.get("parameters").strings(),
        run.get("seed").whole(),
        new Limits(
            limits.optional("iterations", JsonValue::whole),
            limits.optional("evaluations", JsonValue::whole),
            limits.optional("seconds", JsonValue::seconds),
            limits.optional("target", JsonValue::number),
            limits.optional("patience", JsonValue::whole)));
  }

  private static List<Link> links(JsonValue links) {
    return links.list(it -> new Link(fish(it.get("follower")), fish(it.get("leader"))));
  }

  private static int fish(JsonValue index) {
    index.expect(index.integer() >= 0, "0 or more");
    return index.integer();
  }

  private IterationCompleted iteration(JsonValue it, long iteration, long evaluations) {
    return new IterationCompleted(
        iteration,
        evaluations,
        it.get("progress").number(),
        new Controls(
            it.get("phase").constant(Phase.class),
            it.get("epsilon").number(),
            it.get("individualStep").number(),
            it.get("volitiveStep").number()),
        PointJson.read(it.get("best"), problem()),
        SchoolJson.read(it.get("school"), problem()),
        tally(it.get("tally")),
        it.has("optima") ? PointJson.readList(it.get("optima"), problem()) : List.of());
  }

  private static Tally tally(JsonValue tally) {
    return new Tally(
        tally.get("phaseChanges").whole(),
        tally.get("linksFormed").whole(),
        tally.get("linksSwitched").whole(),
        tally.get("linksBroken").whole(),
        tally.get("invalidEvaluations").whole(),
        tally.get("improvements").whole(),
        tally.get("lastImprovement").whole(),
        tally.get("restarts").whole(),
        tally.get("localSearchesStarted").whole(),
        tally.get("localSearchesFinished").whole());
  }
}

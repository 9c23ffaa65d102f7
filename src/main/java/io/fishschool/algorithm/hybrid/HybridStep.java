package io.fishschool.algorithm.hybrid;

import io.fishschool.algorithm.hybrid.Descent.Stage;
import io.fishschool.algorithm.kernel.EpsilonSchedule;
import io.fishschool.algorithm.kernel.Settings;
import io.fishschool.algorithm.kernel.Strategy;
import io.fishschool.algorithm.kernel.Turn;
import io.fishschool.problem.BadInputException;
import io.fishschool.problem.Batch;
import io.fishschool.problem.ProblemSpec;

/** Chooses what a step is: a generation of the school, a step of a local search, or a restart. */
final class HybridStep implements Strategy<Voyage> {
  private static final double POLISH_REACH = 0.01;
  private static final double ALLOWANCE = 0.02;
  private static final double ALLOWANCE_PER_VARIABLE = 200;

  private final Terrain terrain;
  private final int fixedSize;
  private final boolean epsilonOrder;
  private final boolean searching;
  private final Swim swim;
  private final Starts starts;
  private final LocalSearch localSearch;

  HybridStep(ProblemSpec problem, Settings settings) {
    this.terrain = Terrain.of(problem);
    this.fixedSize = settings.schoolSize("fish", problem);
    if (fixedSize == 1) {
      throw new BadInputException(
          "parameter \"fish\" is 1, but a school needs 2. Give 0 to size it by the budget.");
    }
    this.epsilonOrder = settings.on("epsilon");
    this.searching = settings.on("local-search");
    this.swim =
        new Swim(terrain, settings.on("links"), settings.on("repair") && problem.hasEquality());
    this.starts = new Starts(terrain, problem.space());
    this.localSearch = new LocalSearch(terrain);
  }

  @Override
  public Class<Voyage> memoryType() {
    return Voyage.class;
  }

  @Override
  public int leastEvaluations() {
    return 1;
  }

  @Override
  public Voyage start(Turn turn) {
    return spawn(0, Agenda.initial(), turn);
  }

  @Override
  public Voyage next(Voyage voyage, Turn turn) {
    Excursion excursion = voyage.excursion();
    if (excursion != null) {
      return search(voyage, excursion, turn);
    }
    double now = turn.progress();
    Shoal shoal = voyage.shoal();
    Epoch epoch = shoal.converged() ? voyage.epoch().cutShort(now) : voyage.epoch();
    Agenda agenda = voyage.agenda();
    if (searching && epoch.polishesDue(now) > epoch.polishes()) {
      var descent =
          Descent.from(shoal.top(), terrain.block(turn.dice()), Stage.COARSE, POLISH_REACH);
      return begin(new Voyage(shoal, epoch.polished(now), agenda, null), descent, turn);
    }
    if (now >= epoch.end()) {
      turn.announceRestart();
      return spawn(epoch.number() + 1, agenda, turn);
    }
    if (searching && now >= agenda.due() && turn.best().valid()) {
      Descent descent = starts.next(agenda.explorations(), shoal, turn);
      return begin(new Voyage(shoal, epoch, agenda.exploring(), null), descent, turn);
    }
    return swim(voyage, turn);
  }

  private Voyage spawn(int number, Agenda agenda, Turn turn) {
    Budget budget = budget(turn);
    double now = turn.progress();
    double end = budget.epochEnd(number, now);
    Batch fish = turn.spawn(fixedSize > 0 ? fixedSize : budget.fish(number, end - now));
    var schedule = epsilonOrder ? Epoch.scheduleFor(number, fish) : EpsilonSchedule.from(0, 0);
    var epoch = new Epoch(number, now, end, fish.size(), schedule, 0);
    return new Voyage(swim.first(fish, schedule.initial(), turn), epoch, agenda, null);
  }

  private Voyage swim(Voyage voyage, Turn turn) {
    double now = turn.progress();
    Epoch epoch = voyage.epoch();
    Shoal shoal = fixedSize > 0 ? voyage.shoal() : voyage.shoal().shrunkTo(epoch.sizeAt(now));
    return new Voyage(swim.next(shoal, epoch.epsilon(now), turn), epoch, voyage.agenda(), null);
  }

  private Voyage begin(Voyage voyage, Descent descent, Turn turn) {
    double allowance =
        Math.max(
            ALLOWANCE, ALLOWANCE_PER_VARIABLE * terrain.dimension() / budget(turn).evaluations());
    var excursion = new Excursion(descent, null, null, allowance, 0, false);
    if (localSearch.finished(excursion)) {
      return swim(voyage, turn);
    }
    turn.announceLocalSearchStart();
    return search(voyage, excursion, turn);
  }

  private Voyage search(Voyage voyage, Excursion before, Turn turn) {
    Budget budget = budget(turn);
    Excursion excursion = localSearch.advance(before, budget, turn);
    if (!localSearch.finished(excursion) && turn.evaluationsLeft() > 0) {
      return new Voyage(voyage.shoal(), voyage.epoch(), voyage.agenda(), excursion);
    }
    turn.announceLocalSearchEnd();
    Agenda agenda = voyage.agenda().after(excursion, turn.progress(), budget);
    return new Voyage(voyage.shoal(), voyage.epoch(), agenda, null);
  }

  private Budget budget(Turn turn) {
    return Budget.of(turn.horizon(), terrain.dimension());
  }
}

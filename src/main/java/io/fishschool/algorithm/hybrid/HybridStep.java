package io.fishschool.algorithm.hybrid;

import io.fishschool.algorithm.kernel.EpsilonSchedule;
import io.fishschool.algorithm.kernel.Settings;
import io.fishschool.algorithm.kernel.Strategy;
import io.fishschool.algorithm.kernel.Turn;
import io.fishschool.problem.BadInputException;
import io.fishschool.problem.Batch;
import io.fishschool.problem.ProblemSpec;
import io.fishschool.problem.Space;

/** Chooses what a step is: a generation of the school, a step of a local search, or a restart. */
final class HybridStep implements Strategy<Voyage> {
  private final Space space;
  private final Terrain terrain;
  private final int fixedSize;
  private final int fixedSeats;
  private final boolean epsilonOrder;
  private final boolean searching;
  private final Swim swim;
  private final Starts starts;
  private final LocalSearch localSearch;

  HybridStep(ProblemSpec problem, Settings settings) {
    this.space = problem.space();
    this.terrain = Terrain.of(problem);
    this.fixedSize = settings.schoolSize("fish", problem);
    if (fixedSize == 1) {
      throw new BadInputException(
          "parameter \"fish\" is 1, but a school needs 2. Give 0 to size it by the budget.");
    }
    this.fixedSeats = settings.schoolSize("batch", problem);
    this.epsilonOrder = settings.on("epsilon");
    this.searching = settings.on("local-search");
    this.swim = new Swim(terrain, settings.on("links"));
    this.starts = new Starts(terrain, space);
    this.localSearch = new LocalSearch(terrain, settings.on("repair"));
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
      return search(voyage, excursion, convoy(voyage, turn), turn);
    }
    double now = turn.progress();
    Shoal shoal = voyage.shoal();
    Epoch epoch = voyage.epoch();
    if (shoal.converged(turn.best()) && epoch.replaceable(now)) {
      epoch = epoch.cutShort(now);
    }
    Agenda agenda = voyage.agenda();
    if (searching && epoch.polishesDue(now) > epoch.polishes()) {
      var polishing = new Voyage(shoal, epoch.polished(now), agenda, null);
      return begin(polishing, starts.polish(shoal, turn.dice()), convoy(voyage, turn), turn);
    }
    if (now >= epoch.end()) {
      turn.announceRestart();
      return spawn(epoch.number() + 1, agenda, turn);
    }
    if (shoal.lost()) {
      return settle(scatter(shoal.fish().size(), turn), epoch, agenda, turn);
    }
    if (searching && now >= agenda.due() && turn.best().valid()) {
      Convoy convoy = convoy(voyage, turn);
      Descent descent = starts.explore(agenda.explorations(), convoy);
      return begin(new Voyage(shoal, epoch, agenda.exploring(), null), descent, convoy, turn);
    }
    return swim(voyage, turn);
  }

  private Voyage spawn(int number, Agenda agenda, Turn turn) {
    Budget budget = budget(turn);
    double now = turn.progress();
    double end = budget.epochEnd(number, now);
    Batch fish = turn.spawn(fixedSize > 0 ? fixedSize : budget.fish(number, end - now));
    var epoch = new Epoch(number, now, end, fish.size(), EpsilonSchedule.from(0, 0), 0);
    return settle(fish, epoch, agenda, turn);
  }

  /** Makes these fish the epoch's school. */
  private Voyage settle(Batch fish, Epoch epoch, Agenda agenda, Turn turn) {
    Epoch scheduled = epsilonOrder ? epoch.scheduledFor(fish) : epoch;
    double epsilon = scheduled.schedule().initial();
    Shoal shoal = swim.first(fish, epsilon, turn.dice());
    return new Voyage(shoal, scheduled, agenda, null);
  }

  /** Fish in place of a school that has no valid one, and so nothing to follow. */
  private Batch scatter(int size, Turn turn) {
    double[][] anchors =
        turn.best().valid()
            ? new double[][] {space.encode(turn.best().x())}
            : Scatter.landmarks(terrain);
    return turn.evaluate(Scatter.toward(anchors, size, terrain, turn.dice()));
  }

  private Voyage swim(Voyage voyage, Turn turn) {
    double now = turn.progress();
    Epoch epoch = voyage.epoch();
    Shoal shoal = voyage.shoal();
    if (fixedSize == 0) {
      shoal = shoal.shrunkTo(budget(turn).filled(epoch.sizeAt(now)));
    }
    return new Voyage(swim.next(shoal, epoch.epsilon(now), turn), epoch, voyage.agenda(), null);
  }

  private Voyage begin(Voyage voyage, Descent descent, Convoy convoy, Turn turn) {
    var excursion = Excursion.of(descent, budget(turn).allowance());
    if (localSearch.finished(excursion)) {
      return swim(voyage.with(convoy.shoal(), voyage.agenda(), null), turn);
    }
    turn.announceLocalSearchStart();
    return search(voyage, excursion, convoy, turn);
  }

  private Voyage search(Voyage voyage, Excursion before, Convoy convoy, Turn turn) {
    Budget budget = budget(turn);
    Excursion excursion = localSearch.advance(before, budget, convoy);
    if (!localSearch.finished(excursion) && turn.evaluationsLeft() > 0) {
      return voyage.with(convoy.shoal(), voyage.agenda(), excursion);
    }
    turn.announceLocalSearchEnd();
    double now = turn.progress();
    double rest = budget.rest(now, excursion.led(), terrain.discrete().length > 0);
    Voyage back = voyage.with(convoy.shoal(), voyage.agenda().after(excursion, now, rest), null);
    return convoy.evaluations() == 0 ? swim(back, turn) : back;
  }

  private Convoy convoy(Voyage voyage, Turn turn) {
    Shoal shoal = voyage.shoal();
    int seats = budget(turn).seats();
    double epsilon = seats > 1 ? voyage.epoch().epsilon(turn.progress()) : shoal.epsilon();
    return new Convoy(turn, swim, shoal, epsilon, seats);
  }

  private Budget budget(Turn turn) {
    return Budget.of(turn.horizon(), terrain.dimension(), fixedSeats);
  }
}

package io.fishschool.stream;

import io.fishschool.event.Event;
import io.fishschool.event.RunStarted;
import io.fishschool.problem.Internal;
import java.time.Duration;

/**
 * An event with what it leaves out in order to repeat bit for bit: whose it is, when it happened,
 * and how complete the stream is. A live run, a folder and a Kafka topic all give these. It is
 * immutable.
 */
public final class Envelope {
  private final String run;
  private final RunStarted opening;
  private final Event event;
  private final Timing timing;
  private final boolean skipped;
  private final boolean replayed;

  /** An envelope from its parts. */
  @Internal
  public Envelope(
      String run,
      RunStarted opening,
      Event event,
      Timing timing,
      boolean skipped,
      boolean replayed) {
    this.run = run;
    this.opening = opening;
    this.event = event;
    this.timing = timing;
    this.skipped = skipped;
    this.replayed = replayed;
  }

  /** The first envelope of a stream. One that begins in the middle of its run says so. */
  @Internal
  public static Envelope first(String run, RunStarted opening, Timing timing) {
    return new Envelope(run, opening, opening, timing, opening.evaluations() > 0, false);
  }

  /** Tells the run from every other, even one with the same seed. A resume keeps it. */
  public String run() {
    return run;
  }

  /** The run's problem, algorithm, seed and limits, also behind a filter that drops this event. */
  public RunStarted opening() {
    return opening;
  }

  /** What happened. */
  public Event event() {
    return event;
  }

  /**
   * When it happened on the run's own clock, which stands between a stop and a resume. It is zero
   * in the logs of releases that kept no times.
   */
  public Duration elapsed() {
    return Duration.ofNanos(Math.round(1e9 * timing.elapsed()));
  }

  /**
   * Whether events were skipped before this one. The events that follow a gap include the net
   * change over it, so links and optima still add up.
   */
  public boolean skipped() {
    return skipped;
  }

  /** Whether it comes from a replay, and not from a run that is followed as it goes. */
  public boolean replayed() {
    return replayed;
  }

  /** All that the run's clock had measured by then. */
  @Internal
  public Timing timing() {
    return timing;
  }

  /** The envelope of another event of the same stream. */
  @Internal
  public Envelope next(Event other, Timing when) {
    return new Envelope(run, opening, other, when, false, replayed);
  }

  /** This envelope, marked as {@link #skipped} if there is a gap before it. */
  @Internal
  public Envelope skippedIf(boolean gap) {
    return gap ? new Envelope(run, opening, event, timing, true, replayed) : this;
  }

  @Override
  public String toString() {
    return run + " at " + elapsed() + (skipped ? ", after a gap: " : ": ") + event;
  }
}

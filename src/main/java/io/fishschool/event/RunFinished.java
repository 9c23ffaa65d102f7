package io.fishschool.event;

/**
 * The last event, however the run ended.
 *
 * @param result what the run found, and why it ended
 */
public record RunFinished(Result result) implements Event {
  @Override
  public long iteration() {
    return result.iterations();
  }

  @Override
  public long evaluations() {
    return result.evaluations();
  }
}

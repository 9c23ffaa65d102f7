package io.fishschool.algorithm;

import io.fishschool.event.Result;
import io.fishschool.problem.Internal;

/** The problem's code threw. The cause is what it threw, and the result has the best so far. */
public final class SearchException extends RuntimeException {
  private final transient Result result;

  /** The end of a run that failed. */
  @Internal
  public SearchException(Result result, Throwable cause) {
    super(result.failure(), cause);
    this.result = result;
  }

  /** What the run had found when it failed. */
  public Result result() {
    return result;
  }
}

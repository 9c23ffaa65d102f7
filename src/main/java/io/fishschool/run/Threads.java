package io.fishschool.run;

/** The run's own threads. */
final class Threads {
  private Threads() {}

  /** A thread that does not keep the JVM alive, not yet started. */
  static Thread daemon(String job, Runnable task) {
    var thread = new Thread(task, "fss-" + job);
    thread.setDaemon(true);
    return thread;
  }
}

package io.fishschool.platform;

/** The product's own threads. */
public final class Threads {
  private Threads() {}

  /** A thread that does not keep the JVM alive, not yet started. */
  public static Thread daemon(String job, Runnable task) {
    var thread = new Thread(task, "fss-" + job);
    thread.setDaemon(true);
    return thread;
  }
}

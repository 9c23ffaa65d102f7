package io.fishschool.model.simulator;

import io.fishschool.platform.Platform;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A process and all that it starts.
 *
 * <p>Where the system has {@code setsid}, as Linux does, the process leads a group of its own. A
 * terminal's Ctrl-C then passes it by, and one signal reaches even the descendants whose parent has
 * died. A watchdog process sends that signal when its stdin ends, which also happens if this JVM is
 * killed outright. Elsewhere, the descendants are found through their parents.
 */
final class ProcessTree {
  private static final String WATCHDOG = "read -r line; kill -s KILL -- \"-$1\"";
  private static final long KILL_SECONDS = 5;

  /** The exit statuses after SIGHUP, SIGINT and SIGTERM. */
  private static final Set<Integer> STOPPED = Set.of(129, 130, 143);

  private final Process process;
  private final @Nullable Process watchdog;
  private final Set<ProcessHandle> descendants = new LinkedHashSet<>();

  private ProcessTree(Process process, @Nullable Process watchdog) {
    this.process = process;
    this.watchdog = watchdog;
  }

  static ProcessTree start(List<String> words, Path folder) throws IOException {
    var programs = ProgramLookup.ofThisProcess();
    boolean posix = programs.platform() == Platform.POSIX;
    Optional<String> setsid = posix ? programs.find("setsid", Path.of("/")) : Optional.empty();
    var command = new ArrayList<>(words);
    String program = command.get(0);
    Optional<String> found = programs.find(program, folder);
    // Windows can start more than shows as a file, such as the aliases of its store's programs.
    if (found.isEmpty() && posix) {
      throw ProgramLookup.missing(program, folder);
    }
    command.set(0, found.orElse(program));
    setsid.ifPresent(leader -> command.add(0, leader));
    var builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("PWD", folder.toString());
    // Python holds back what it prints to a pipe, and an answer that is held back is a time-out.
    builder.environment().putIfAbsent("PYTHONUNBUFFERED", "1");
    Process process = builder.start();
    try {
      return new ProcessTree(process, setsid.isPresent() ? watchdog(setsid.get(), process) : null);
    } catch (IOException e) {
      new ProcessTree(process, null).kill();
      throw e;
    }
  }

  private static Process watchdog(String setsid, Process process) throws IOException {
    return new ProcessBuilder(setsid, "/bin/sh", "-c", WATCHDOG, "fss-guard", "" + process.pid())
        .redirectOutput(Redirect.DISCARD)
        .redirectError(Redirect.DISCARD)
        .start();
  }

  Process process() {
    return process;
  }

  /** Whether a signal that is about to stop this JVM too may be why the process failed. */
  boolean mayBeStopped() {
    // Without a group of its own, it gets the terminal's signals as well.
    return watchdog == null || (!process.isAlive() && STOPPED.contains(process.exitValue()));
  }

  /** Waits for the process to end, until {@link System#nanoTime} reaches the deadline. */
  void await(long deadline) throws InterruptedException {
    process.waitFor(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
  }

  /** Notes the descendants while they can still be traced to the process. */
  synchronized void trace() {
    if (process.isAlive()) {
      process.descendants().forEach(descendants::add);
    }
  }

  /** Asks them all to end, with SIGTERM. */
  synchronized void terminate() {
    members().forEach(ProcessHandle::destroy);
  }

  /** Kills them all, and waits for the process to be gone. */
  synchronized void kill() {
    members().forEach(ProcessHandle::destroyForcibly);
    if (watchdog != null) {
      try {
        watchdog.getOutputStream().close();
      } catch (IOException e) {
        // The watchdog has already gone.
      }
      await(watchdog);
    }
    await(process);
  }

  // Handles, as Process.destroy would also close stdin, and block behind a write to a full pipe.
  private List<ProcessHandle> members() {
    trace();
    var members = new ArrayList<>(List.of(process.toHandle()));
    members.addAll(descendants);
    return members;
  }

  private static void await(Process ending) {
    try {
      ending.waitFor(KILL_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}

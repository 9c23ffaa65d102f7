package io.fishschool.model.simulator;

import io.fishschool.problem.Text;
import java.io.File;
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
    Optional<String> setsid = find("setsid", Path.of("/"));
    var command = new ArrayList<>(words);
    if (setsid.isPresent()) {
      // setsid would report a missing program as an exit status, like any crash.
      String program = command.get(0);
      command.set(0, find(program, folder).orElseThrow(() -> missing(program, folder)));
      command.add(0, setsid.get());
    }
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

  private static Optional<String> find(String program, Path folder) {
    String path =
        program.contains("/") ? "" : System.getenv().getOrDefault("PATH", "/usr/bin:/bin");
    for (String entry : path.split(File.pathSeparator, -1)) {
      File file = entry.isEmpty() ? new File(program) : new File(entry, program);
      file = file.isAbsolute() ? file : new File(folder.toFile(), file.getPath());
      if (file.isFile() && file.canExecute()) {
        return Optional.of(file.getPath());
      }
    }
    return Optional.empty();
  }

  private static IOException missing(String program, Path folder) {
    String name = Text.quote(program);
    File local = new File(program.startsWith("/") ? null : folder.toFile(), program);
    if (!local.isFile()) {
      String place = program.contains("/") ? "from " + folder : "on the PATH";
      return new IOException("no program " + name + " is found " + place);
    }
    return new IOException(
        local.canExecute()
            ? name + " is not on the PATH. Write " + Text.quote("./" + program)
            : name + " is not executable. Put its interpreter first, as in [python3, sim.py]");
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

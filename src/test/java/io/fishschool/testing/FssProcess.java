package io.fishschool.testing;

import io.fishschool.cli.Main;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** The command as a real process. Closing it kills the process. */
public final class FssProcess implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  /** How a command ended. */
  public record Outcome(int status, String out, String err) {}

  private final Process process;
  private final Path out;
  private final Path err;

  private FssProcess(ProcessBuilder builder) throws IOException {
    out = Files.createTempFile("fss", ".out");
    err = Files.createTempFile("fss", ".err");
    process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
  }

  /**
   * The command line for these arguments, to adjust before {@link #start(ProcessBuilder)}. After
   * packaging it runs the jar that ships, whose class archive halves the time of a short command.
   */
  public static ProcessBuilder command(Object... arguments) {
    ProcessBuilder builder = java(Main.class.getName(), arguments);
    if (Files.isRegularFile(origin(Main.class))) {
      Path jar = origin(Main.class).resolveSibling("fss.jar");
      List<String> line = builder.command();
      int option = line.indexOf("-cp");
      line.set(option + 1, jar + File.pathSeparator + origin(FssProcess.class));
      line.addAll(
          option,
          List.of(
              "--enable-native-access=ALL-UNNAMED",
              "-XX:SharedArchiveFile=" + jar.resolveSibling("fss.jsa"),
              "-Xlog:cds*=off"));
    }
    return builder;
  }

  private static Path origin(Class<?> type) {
    return Path.of(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  /** The command line for a main class on the tests' class path. */
  public static ProcessBuilder java(String mainClass, Object... arguments) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator));
    var line =
        new ArrayList<>(
            List.of(
                java, "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-cp", classPath, mainClass));
    Arrays.stream(arguments).map(String::valueOf).forEach(line::add);
    var builder = new ProcessBuilder(line);
    builder.environment().keySet().removeIf(name -> name.matches("FSS_CEC\\d+_DATA"));
    return builder;
  }

  public static FssProcess start(ProcessBuilder builder) {
    try {
      return new FssProcess(builder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static FssProcess start(Object... arguments) {
    return start(command(arguments));
  }

  public static Outcome run(ProcessBuilder builder) {
    try (FssProcess fss = start(builder)) {
      return fss.await();
    }
  }

  public static Outcome run(Object... arguments) {
    return run(command(arguments));
  }

  /** A loopback port that was free a moment ago. */
  public static int freePort() {
    try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Waits until the condition holds, and fails if it never does. */
  public static void eventually(String what, Callable<Boolean> condition) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    try {
      while (!condition.call()) {
        if (System.nanoTime() - deadline > 0) {
          throw new AssertionError("Gave up waiting for " + what);
        }
        Thread.sleep(10);
      }
    } catch (Exception e) {
      throw new AssertionError("Failed while waiting for " + what, e);
    }
  }

  public Process process() {
    return process;
  }

  /** What it has written to stdout so far. */
  public String out() {
    return read(out);
  }

  /** What it has written to stderr so far. */
  public String err() {
    return read(err);
  }

  /** Waits for it to end. */
  public Outcome await() {
    eventually("the command to end", () -> process.waitFor(1, TimeUnit.SECONDS));
    return new Outcome(process.exitValue(), out(), err());
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
    out.toFile().delete();
    err.toFile().delete();
  }
}

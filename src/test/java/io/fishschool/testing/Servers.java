package io.fishschool.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;

/** Starts the servers whose jars the scale profile puts under {@code target/servers}. */
public final class Servers {
  /** Small and quick to start, which is all that a test asks of a server. */
  public static final List<String> SMALL =
      List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Djava.net.preferIPv4Stack=true");

  private Servers() {}

  /** The folder that holds the server's {@code jars}. */
  public static Path home(String server) {
    Path home = Path.of("target", "servers", server).toAbsolutePath();
    return Files.isDirectory(home.resolve("jars")) ? home : Needs.missing("mvn -Pscale verify");
  }

  /** The command as it ships. */
  public static Path jar() {
    Path jar = Path.of("target", "fss.jar").toAbsolutePath();
    return Files.exists(jar) ? jar : Needs.missing("mvn -Pscale verify");
  }

  /** The command line for {@code java -jar fss.jar}. */
  public static ProcessBuilder fss(Object... arguments) {
    return java(List.of("-jar", jar().toString()), arguments);
  }

  /** The command line for a main class of the server, with none of our classes in reach. */
  public static ProcessBuilder java(
      String server, List<String> options, String mainClass, Object... arguments) {
    var all = new ArrayList<>(options);
    all.addAll(List.of("-cp", home(server).resolve("jars").resolve("*").toString(), mainClass));
    return java(all, arguments);
  }

  private static ProcessBuilder java(List<String> options, Object... arguments) {
    var line = new ArrayList<String>();
    line.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    line.addAll(SMALL);
    line.add("-Xmx512m");
    line.addAll(options);
    Arrays.stream(arguments).map(String::valueOf).forEach(line::add);
    var builder = new ProcessBuilder(line);
    builder.environment().keySet().removeIf(name -> name.matches("FSS_CEC\\d+_DATA"));
    return builder;
  }

  /** Waits until the condition holds, and fails with the process's output if that ends first. */
  public static void await(FssProcess process, String what, Callable<Boolean> condition) {
    FssProcess.eventually(
        what,
        () -> {
          assertTrue(process.process().isAlive(), () -> process.out() + process.err());
          return condition.call();
        });
  }

  /** What the command that serves on this port has at {@code /metrics}. */
  public static String metrics(int port) throws IOException {
    try (InputStream in =
        URI.create("http://127.0.0.1:" + port + "/metrics").toURL().openStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  /** Waits until the process listens on its loopback port, and fails if it ends first. */
  public static void awaitListening(FssProcess server, int port) {
    await(
        server,
        "port " + port,
        () -> {
          try (var socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return socket.isConnected();
          } catch (IOException notYet) {
            return false;
          }
        });
  }
}

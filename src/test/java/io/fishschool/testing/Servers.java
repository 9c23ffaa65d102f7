package io.fishschool.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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

  /** The command line for a main class of the server, with none of our classes in reach. */
  public static ProcessBuilder java(
      String server, List<String> options, String mainClass, Object... arguments) {
    var line = new ArrayList<String>();
    line.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    line.addAll(SMALL);
    line.add("-Xmx512m");
    line.addAll(options);
    line.addAll(List.of("-cp", home(server).resolve("jars").resolve("*").toString(), mainClass));
    Arrays.stream(arguments).map(String::valueOf).forEach(line::add);
    return new ProcessBuilder(line);
  }

  /** Waits until the process listens on its loopback port, and fails if it ends first. */
  public static void awaitListening(Fss server, int port) {
    Fss.eventually(
        "port " + port,
        () -> {
          assertTrue(server.process().isAlive(), () -> server.out() + server.err());
          try (var socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return socket.isConnected();
          } catch (IOException notYet) {
            return false;
          }
        });
  }
}

package io.fishschool.cli.serve;

import io.fishschool.problem.BadInputException;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Whether and where to serve the live page and the metrics. */
public final class ServeOptions {
  private static final int USUAL_PORT = 9464;

  @Option(
      names = "--serve",
      paramLabel = "PORT",
      description = "Serve the live page and /metrics on this port; 0 picks a free one.")
  private @Nullable Integer port;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "Address to serve on. Default: 127.0.0.1.")
  private @Nullable String bind;

  @Option(
      names = "--linger",
      paramLabel = "TIME",
      description = "Keep serving this long after the end, such as 30s.")
  private @Nullable Duration linger;

  /** The running server, or null without {@code --serve}. */
  public @Nullable MonitoringServer start() {
    if (port == null && (bind != null || linger != null)) {
      throw new BadInputException(
          (bind != null ? "--bind" : "--linger")
              + " needs a server. Add --serve "
              + USUAL_PORT
              + ".");
    }
    return port == null ? null : startAnyway();
  }

  /** The running server. Without {@code --serve} it is on the usual port, or else on a free one. */
  public MonitoringServer startAnyway() {
    return new MonitoringServer(
        Objects.requireNonNullElse(bind, "127.0.0.1"),
        port == null ? USUAL_PORT : port,
        port != null,
        Objects.requireNonNullElse(linger, Duration.ZERO));
  }
}

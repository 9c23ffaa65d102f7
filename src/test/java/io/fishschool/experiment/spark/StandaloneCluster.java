package io.fishschool.experiment.spark;

import io.fishschool.testing.FssProcess;
import io.fishschool.testing.Servers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A real Spark master, and a worker that gives each application two executors, all on loopback. */
final class StandaloneCluster implements AutoCloseable {
  private static final List<String> OPTIONS =
      List.of("--add-opens=java.base/sun.nio.ch=ALL-UNNAMED", "-Dspark.master.rest.enabled=false");

  private final int port = FssProcess.freePort();
  private final String url = "spark://127.0.0.1:" + port;
  private final List<FssProcess> servers = new ArrayList<>();
  private final Path folder;

  /** Starts a cluster that keeps its files in the folder. */
  StandaloneCluster(Path folder) {
    this.folder = folder;
    try {
      servers.add(FssProcess.start(java("master.Master", "--port", port, "--webui-port", 0)));
      Servers.awaitListening(servers.get(0), port);
      servers.add(
          FssProcess.start(
              java("worker.Worker", "-c", 2, "-m", "1g", "-d", folder, "--webui-port", 0, url)));
    } catch (RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  /** Does what {@code spark-submit --files FILE fss.jar ARGUMENTS} does. */
  FssProcess submit(Path file, List<?> arguments) {
    var line =
        new ArrayList<Object>(
            List.of(
                "--master=" + url,
                "--files=" + file,
                "--executor-cores=1",
                "--executor-memory=480m",
                "--conf=spark.ui.enabled=false",
                "--conf=spark.executor.extraJavaOptions=" + String.join(" ", Servers.SMALL),
                Servers.jar()));
    line.addAll(arguments);
    return FssProcess.start(java("SparkSubmit", line.toArray()));
  }

  private ProcessBuilder java(String mainClass, Object... arguments) {
    ProcessBuilder builder =
        Servers.java("spark", OPTIONS, "org.apache.spark.deploy." + mainClass, arguments);
    builder
        .environment()
        .putAll(
            Map.of(
                "JAVA_HOME",
                System.getProperty("java.home"),
                "SPARK_HOME",
                Servers.home("spark").toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_DIRS",
                folder.toString(),
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "127.0.0.1"));
    return builder;
  }

  @Override
  public void close() {
    for (FssProcess server : servers) {
      List<ProcessHandle> executors = server.process().descendants().toList();
      server.close();
      executors.forEach(ProcessHandle::destroyForcibly);
    }
  }
}

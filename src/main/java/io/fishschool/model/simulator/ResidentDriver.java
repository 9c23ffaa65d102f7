package io.fishschool.model.simulator;

import java.util.Deque;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;

/** Keeps as many processes as there have been callers at once, each until it fails. */
final class ResidentDriver implements SimulatorDriver {
  private final SimulatorConfig config;
  private final Protocol protocol;
  private final Set<SimulatorProcess> all = ConcurrentHashMap.newKeySet();
  private final Deque<SimulatorProcess> idle = new ConcurrentLinkedDeque<>();
  private final RunningProcesses running =
      new RunningProcesses(
          () -> all.forEach(SimulatorProcess::requestExit),
          () -> all.forEach(SimulatorProcess::release));

  ResidentDriver(SimulatorConfig config) {
    this.config = config;
    this.protocol = new Protocol(config);
  }

  @Override
  public double[] ask(double[] x) throws Failure {
    SimulatorProcess process = borrow();
    try {
      try {
        double[] outputs = process.ask(x, config.timeout());
        idle.push(process);
        return outputs;
      } catch (Failure failure) {
        running.requireNotStopped(process.tree());
        discard(process);
        throw failure.with("stderr", process.stderrTail());
      }
    } catch (InterruptedException e) {
      discard(process);
      Thread.currentThread().interrupt();
      throw RunningProcesses.cancelled();
    }
  }

  private SimulatorProcess borrow() {
    running.requireOpen();
    SimulatorProcess process = idle.poll();
    if (process == null) {
      process = SimulatorProcess.of(running.start(config.command(), config.folder()), protocol);
      all.add(process);
    }
    return process;
  }

  private void discard(SimulatorProcess process) {
    running.discard(process.tree());
    process.release();
    all.remove(process);
  }

  @Override
  public void close() {
    running.close();
  }
}

package io.fishschool.run;

/**
 * Lets the command name a sink, as {@code --sink NAME[:ARGS]}. Providers on the class path are
 * found by {@link java.util.ServiceLoader}.
 */
public interface SinkProvider {
  /** The name, without a colon. */
  String name();

  /**
   * A sink for one run. It should take its resources in {@link Sink#open}, not here.
   *
   * @param arguments what follows the first colon; empty if there is none
   * @throws IllegalArgumentException with a message for the user, if they cannot be used
   */
  Sink create(String arguments);
}

package io.fishschool.cli.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * The options and operands of one command, in the order that its help lists them. Each method
 * declares one, and returns what holds its value once picocli has parsed the command line.
 *
 * <p>It stands in for picocli's annotations, whose proxies and reflection would take a fifth of a
 * short command's time.
 */
public final class CommandSyntax {
  private final List<ArgSpec> declared = new ArrayList<>();
  private int operands;

  /** An option with a value. */
  public <T> Option<T> option(String name, String label, Class<T> type, String help) {
    return declare(valued(name, label, help).type(type).build());
  }

  /** An option with a value, which the command cannot do without. */
  public <T> Supplier<T> required(String name, String label, Class<T> type, String help) {
    return declareRequired(valued(name, label, help).type(type).required(true).build());
  }

  /** An option that may come any number of times. */
  public <T> Supplier<List<T>> repeatable(String name, String label, Class<T> type, String help) {
    Option<List<T>> values =
        declare(valued(name, label, help).type(List.class).auxiliaryTypes(type).build());
    return () -> values.orElse(List.of());
  }

  /** An option without a value. */
  public Supplier<Boolean> flag(String name, String help) {
    Option<Boolean> set =
        declare(OptionSpec.builder(name).type(boolean.class).description(help).build());
    return () -> set.orElse(false);
  }

  /** The next word that is no option. */
  public <T> Supplier<T> operand(String label, Class<T> type, String help) {
    return declareRequired(nextOperand(label, type, help).arity("1").required(true).build());
  }

  /** As {@link #operand}, for one that may be left out. */
  public <T> Option<T> optionalOperand(String label, Class<T> type, String help) {
    return declare(nextOperand(label, type, help).arity("0..1").build());
  }

  /** Adds all that has been declared to the command. */
  public void addTo(CommandSpec command) {
    for (ArgSpec spec : declared) {
      command.add(spec);
    }
  }

  private static OptionSpec.Builder valued(String name, String label, String help) {
    return OptionSpec.builder(name).arity("1").paramLabel(label).description(help);
  }

  private PositionalParamSpec.Builder nextOperand(String label, Class<?> type, String help) {
    return PositionalParamSpec.builder()
        .index(Integer.toString(operands++))
        .paramLabel(label)
        .type(type)
        .description(help);
  }

  /** With {@code spec::getValue}, picocli's classes would stay out of the class archive. */
  private <T> Supplier<T> declareRequired(ArgSpec spec) {
    Option<T> value = declare(spec);
    return () -> Objects.requireNonNull(value.get());
  }

  private <T> Option<T> declare(ArgSpec spec) {
    declared.add(spec);
    return new Option<>(spec);
  }
}

package io.fishschool.cli.command;

import io.fishschool.benchmark.Benchmark;
import io.fishschool.cli.terminal.Terminal;
import io.fishschool.cli.terminal.TextTable;
import io.fishschool.problem.Constraint;
import io.fishschool.problem.ProblemSpec;

/** {@code fss problems}. */
public final class ProblemsCommand extends Subcommand implements Runnable {
  public ProblemsCommand() {
    super("List the built-in problems.");
  }

  @Override
  public void run() {
    var table = new TextTable("").row("problem", "variables", "inequalities", "equalities");
    for (String id : Benchmark.ids()) {
      ProblemSpec problem = Benchmark.named(id).problem().spec();
      long equalities = problem.constraints().stream().filter(Constraint::equality).count();
      String variables =
          problem.dimension() + (Benchmark.named(id).scalable() ? ", or --dimension" : "");
      table.row(id, variables, problem.constraints().size() - equalities, equalities);
    }
    Terminal.OUT.print(table);
  }
}

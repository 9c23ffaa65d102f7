package io.fishschool.history;

import io.fishschool.problem.Text;
import io.fishschool.problem.Variable;
import io.fishschool.table.Column;
import io.fishschool.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A CSV file, as people save them, whose columns are named after a problem's variables and outputs.
 */
final class PointTable {
  private static final Pattern NOT_FINITE = Pattern.compile("[-+]?(nan|inf|infinity)|null");

  final Table table;
  private final List<Column> outputs;

  /** Reads a file that must have a column for each output, and may have these others. */
  PointTable(byte[] bytes, String name, Simulation simulation, String... others) {
    var expected = new ArrayList<>(simulation.outputs());
    simulation.spec().variables().forEach(variable -> expected.add(variable.name()));
    expected.addAll(List.of(others));
    expected.addAll(expected.stream().map(CsvText::inert).toList());
    table = Table.of(bytes, name, expected);
    outputs = simulation.outputs().stream().map(this::require).toList();
  }

  /** The column of this name, as it is or as a run's table spells it. */
  Optional<Column> find(String name) {
    return table.column(name).or(() -> table.column(CsvText.inert(name)));
  }

  Column require(String name) {
    return find(name).orElseGet(() -> table.require(name));
  }

  /** A row's outputs, with NaN for one that is empty or says that it is not finite. */
  double[] outputs(int row) {
    return outputs.stream().mapToDouble(column -> output(column, row)).toArray();
  }

  private static double output(Column column, int row) {
    String cell = column.text(row).toLowerCase(Locale.ROOT);
    if (cell.isEmpty() || NOT_FINITE.matcher(cell).matches()) {
      return Double.NaN;
    }
    if (cell.equals("true") || cell.equals("false")) {
      return cell.equals("true") ? 1 : 0;
    }
    if (!column.isNumber(row)) {
      throw column.error(
          row,
          Text.quote(column.text(row))
              + " is not a number. Leave the cell empty if the evaluation failed.");
    }
    return column.number(row);
  }

  /**
   * A cell as a value of the variable; NaN if it names a choice that the variable does not have.
   */
  static double value(Variable variable, Column column, int row) {
    if (!variable.named()) {
      return column.number(row);
    }
    int index = EvaluationColumns.choice(variable, column.text(row));
    return index < 0 ? Double.NaN : index;
  }
}

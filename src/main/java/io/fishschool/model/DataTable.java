package io.fishschool.model;

import io.fishschool.model.expression.check.Value;
import io.fishschool.model.expression.tree.Axis;
import io.fishschool.model.expression.tree.DataOrigin;
import io.fishschool.model.expression.tree.Shape;
import io.fishschool.model.expression.tree.Storage;
import io.fishschool.problem.BadInputException;
import io.fishschool.problem.Text;
import io.fishschool.table.Column;
import io.fishschool.table.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table as formulas see it. A cell that has no number is NaN, which is an error only if a formula
 * can reach it.
 */
final class DataTable implements Value.TableValue {
  private final String name;
  private final Table table;
  private final Map<String, Storage.KnownValues> columns = new HashMap<>();
  private Storage.@Nullable KnownValues matrix;

  DataTable(String name, Table table) {
    this.name = name;
    this.table = table;
  }

  @Override
  public String describe() {
    return Text.quote(name) + " is a table";
  }

  /** What was read, so that a user can see whether a row was taken for a title or a header. */
  String summary() {
    int width = table.columns().size();
    String summary =
        "Table %s has %s %s and %s %s, with %s."
            .formatted(
                Text.quote(name),
                rows(),
                rows() == 1 ? "row" : "rows",
                width,
                width == 1 ? "column" : "columns",
                table.hasHeader() ? "a header" : "no header");
    return matrix == null
        ? summary
        : summary + " Its numbers are " + matrix.shape().describe() + ".";
  }

  List<String> notes() {
    var notes = new ArrayList<>(table.notes());
    if (matrix != null && !table.hasHeader() && beginsWithColumnNumbers(matrix)) {
      notes.add(table.place(0) + " was read as data. If it only numbers the columns, delete it.");
    }
    return notes;
  }

  /** A header of numbers, such as years, cannot be told from data for certain. */
  private boolean beginsWithColumnNumbers(Storage.KnownValues numbers) {
    int width = numbers.shape().axes().get(1).size();
    double[] values = numbers.values();
    int first = Double.isNaN(values[0]) ? 1 : 0;
    boolean labelled = first > 0 || width < table.columns().size();
    return rows() > 1
        && width - first >= (labelled ? 2 : 3)
        && values[first] == Math.rint(values[first])
        && IntStream.range(first + 1, width).allMatch(j -> values[j] == values[j - 1] + 1);
  }

  @Override
  public boolean hasColumn(String wanted) {
    return table.column(wanted).isPresent();
  }

  @Override
  public int rows() {
    return table.rows();
  }

  @Override
  public Storage.KnownValues column(String wanted) {
    return columns.computeIfAbsent(
        wanted,
        key -> storage(name + "." + key, List.of(table.require(key)), List.of(Axis.of(rows()))));
  }

  @Override
  public Storage.KnownValues matrix() {
    if (matrix == null) {
      List<Column> all = table.columns();
      int first = 0;
      while (first < all.size() - 1 && namesRows(all.get(first))) {
        first++;
      }
      List<Column> numbers = all.subList(first, all.size());
      matrix = storage(name, numbers, List.of(Axis.of(rows()), Axis.of(numbers.size())));
    }
    return matrix;
  }

  /** Text, or what stands below the empty corner of a header, as a data frame's index does. */
  private boolean namesRows(Column column) {
    return !column.hasNumbers() || (table.hasHeader() && column.header().isEmpty());
  }

  private Storage.KnownValues storage(String label, List<Column> parts, List<Axis> axes) {
    int width = parts.size();
    if ((long) rows() * width > Table.MOST_CELLS) {
      throw new BadInputException(
          table.name() + ": a matrix may have at most " + Table.MOST_CELLS + " elements.");
    }
    double[] values = new double[rows() * width];
    for (int j = 0; j < width; j++) {
      Column column = parts.get(j);
      for (int row = 0; row < rows(); row++) {
        values[row * width + j] = column.numberOrNaN(row);
      }
    }
    return new Storage.KnownValues(label, Shape.of(axes), values, new TableCells(parts));
  }

  private List<String> textsOf(Column column) {
    return IntStream.range(0, rows()).mapToObj(column::text).toList();
  }

  /** The cells of some columns, row by row. */
  private final class TableCells implements DataOrigin {
    private final List<Column> parts;

    TableCells(List<Column> parts) {
      this.parts = parts;
    }

    @Override
    public String fault(int position) {
      return Text.cause(parts.get(position % parts.size()).whyNoNumber(position / parts.size()));
    }

    @Override
    public List<String> texts() {
      return parts.size() == 1 ? textsOf(parts.get(0)) : List.of();
    }

    @Override
    public boolean isText() {
      return parts.size() == 1 && !parts.get(0).hasNumbers();
    }

    /** Less text than this is more likely a slip in a column of numbers. */
    @Override
    public boolean holdsNames() {
      Column column = parts.get(0);
      long words =
          IntStream.range(0, rows())
              .filter(row -> !column.isNumber(row) && !column.isEmpty(row))
              .count();
      return isText() || (parts.size() == 1 && 2 * words >= rows());
    }

    @Override
    public List<String> rowNames(List<String> wanted) {
      List<String> firstOfText = List.of();
      for (Column column : table.columns()) {
        if (IntStream.range(0, rows()).anyMatch(row -> !column.isNumber(row))) {
          List<String> names = textsOf(column);
          if (names.contains(wanted.get(0))) {
            return names;
          }
          firstOfText = firstOfText.isEmpty() && !column.hasNumbers() ? names : firstOfText;
        }
      }
      return firstOfText;
    }
  }
}

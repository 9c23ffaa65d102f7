package io.fishschool.table;

import static io.fishschool.problem.Text.quote;

import io.fishschool.encoding.Accents;
import io.fishschool.problem.BadInputException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One column of a {@link Table}. Rows count from 0, below the header. */
public final class Column {
  private final Table table;
  private final int index;
  private final ColumnNames names;
  private @Nullable Set<NumberForm> forms;

  Column(Table table, int index, String header) {
    this.table = table;
    this.index = index;
    this.names = new ColumnNames(header);
  }

  /** The header as it is written; empty if there is none. */
  public String header() {
    return names.header();
  }

  /** The header without its unit, and with {@code _} for all but letters and digits. */
  public String plainName() {
    return names.plain();
  }

  int distance(String name) {
    return names.distance(name);
  }

  /** Whether the cell holds nothing, or only spaces. */
  public boolean isEmpty(int row) {
    return table.cell(row, index).isEmpty();
  }

  /** The cell without the spaces around it. */
  public String text(int row) {
    return Accents.composed(table.cell(row, index));
  }

  /** Whether the cell is spelled as a number, though perhaps an ambiguous one. */
  public boolean isNumber(int row) {
    return NumberForm.of(table.cell(row, index)) != NumberForm.TEXT;
  }

  /** Whether any cell is spelled as a number. */
  public boolean hasNumbers() {
    return forms().size() > (forms().contains(NumberForm.TEXT) ? 1 : 0);
  }

  /**
   * The cell's finite number.
   *
   * @throws BadInputException with the file, row and column, if it is empty, text or ambiguous
   */
  public double number(int row) {
    double value = numberOrNaN(row);
    if (Double.isNaN(value)) {
      throw whyNoNumber(row);
    }
    return value;
  }

  /** As {@link #number}, with NaN in place of an error. */
  public double numberOrNaN(int row) {
    String cell = table.cell(row, index);
    NumberForm form = settled(NumberForm.of(cell), row);
    double value = form == NumberForm.TEXT ? Double.NaN : form.value(cell);
    return Double.isInfinite(value) ? Double.NaN : value;
  }

  /** The error for a cell that has no {@link #number}. */
  public BadInputException whyNoNumber(int row) {
    String cell = table.cell(row, index);
    NumberForm form = NumberForm.of(cell);
    return switch (form) {
      case TEXT ->
          error(
              row,
              cell.isEmpty()
                  ? "the cell is empty. Give it a number, or delete the row."
                  : quote(cell) + " is not a number.");
      case COMMA_OR_GROUP -> ambiguous(row, ',');
      case POINT_OR_GROUP -> ambiguous(row, '.');
      default -> error(row, quote(cell) + " is too large a number.");
    };
  }

  /** Each cell's {@link #number}. */
  public double[] numbers() {
    double[] numbers = new double[table.rows()];
    Arrays.setAll(numbers, this::number);
    return numbers;
  }

  /**
   * Decides what the mark in 1,234 or 1.234 is by the column's other cells, then the table's. If
   * they do not tell, it is no number.
   */
  private NumberForm settled(NumberForm form, int row) {
    if (form == NumberForm.COMMA_OR_GROUP) {
      if (forms().contains(NumberForm.GROUPED_BY_COMMAS) && !showCommas(forms())) {
        return NumberForm.GROUPED_BY_COMMAS;
      }
      Set<NumberForm> evidence = showCommas(forms()) ? forms() : table.forms();
      if (!showCommas(evidence) || showPoints(evidence)) {
        return NumberForm.TEXT;
      }
    } else if (form == NumberForm.POINT_OR_GROUP && !showPoints(forms())) {
      if (forms().contains(NumberForm.GROUPED_BY_POINTS)) {
        return NumberForm.GROUPED_BY_POINTS;
      }
      if (showCommas(table.forms())) {
        return NumberForm.TEXT;
      }
      if (table.hasSemicolons() && !showPoints(table.forms())) {
        table.noteOnce(
            index, () -> place(row) + ": " + quote(text(row)) + " was read with a decimal point.");
      }
    }
    return form;
  }

  private static boolean showCommas(Set<NumberForm> forms) {
    return forms.contains(NumberForm.COMMA) || forms.contains(NumberForm.GROUPED_BY_POINTS);
  }

  private static boolean showPoints(Set<NumberForm> forms) {
    return forms.contains(NumberForm.POINT) || forms.contains(NumberForm.GROUPED_BY_COMMAS);
  }

  private BadInputException ambiguous(int row, char mark) {
    String cell = text(row);
    return error(
        row,
        quote(cell)
            + " is ambiguous: the "
            + (mark == ',' ? "comma" : "point")
            + " may mark decimals or thousands. Write "
            + cell
            + "0 or "
            + cell.replace(String.valueOf(mark), "")
            + ".");
  }

  Set<NumberForm> forms() {
    if (forms == null) {
      forms = EnumSet.noneOf(NumberForm.class);
      for (int row = 0; row < table.rows(); row++) {
        forms.add(NumberForm.of(table.cell(row, index)));
      }
    }
    return forms;
  }

  /** An error that begins with the cell's file, row and column. */
  public BadInputException error(int row, String cause) {
    return new BadInputException(place(row) + ": " + cause);
  }

  private String place(int row) {
    return table.place(row) + ", column " + (header().isEmpty() ? index + 1 : quote(header()));
  }
}

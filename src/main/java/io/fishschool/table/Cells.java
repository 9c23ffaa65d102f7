package io.fishschool.table;

import io.fishschool.problem.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The rows of a file that are not empty. All cells share one buffer, to save memory. */
final class Cells {
  static final int MOST_ROWS = 2_000_000;

  private final StringBuilder characters = new StringBuilder();
  private int[] cellStarts = new int[64];
  private int[] rowStarts = new int[16];
  private int[] rowNumbers = new int[16];
  private int cells;
  private int rows;
  private int recordsRead;
  private boolean unclosedQuote;

  private Cells() {}

  /** The first rows of the text, up to so many or up to a quotation mark that is never closed. */
  static Cells parse(String text, char delimiter, int rowsWanted, String file) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    var cells = new Cells();
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        cells.add(record, file);
        if (cells.rows == rowsWanted) {
          break;
        }
      }
    } catch (IOException | UncheckedIOException e) {
      // With text after a closing quotation mark allowed, this is all that the parser refuses.
      cells.unclosedQuote = true;
    }
    return cells;
  }

  private void add(CSVRecord record, String file) {
    recordsRead++;
    int width = record.size();
    while (width > 0 && trimmed(record.get(width - 1)).isEmpty()) {
      width--;
    }
    if (width == 0) {
      return;
    }
    if (rows > MOST_ROWS || cells + width > Table.MOST_CELLS) {
      throw new BadInputException(
          file
              + ": a table may have at most "
              + MOST_ROWS
              + " rows and "
              + Table.MOST_CELLS
              + " cells.");
    }
    cellStarts = withRoom(cellStarts, cells + width);
    for (int i = 0; i < width; i++) {
      cellStarts[++cells] = characters.append(trimmed(record.get(i))).length();
    }
    rowNumbers = withRoom(rowNumbers, rows);
    rowNumbers[rows] = recordsRead;
    rowStarts = withRoom(rowStarts, rows + 1);
    rowStarts[++rows] = cells;
  }

  private static int[] withRoom(int[] array, int index) {
    return index < array.length ? array : Arrays.copyOf(array, index + index / 2);
  }

  private static String trimmed(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && blank(cell.charAt(from))) {
      from++;
    }
    while (from < to && blank(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  /** Spaces of any kind, control characters and what has no width. */
  private static boolean blank(char c) {
    return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF'));
  }

  /** Refuses a file that could not be read to its end. */
  Cells requireWhole(String file) {
    if (unclosedQuote) {
      throw new BadInputException(
          file + ", row " + (recordsRead + 1) + ": a quotation mark is never closed.");
    }
    return this;
  }

  int rows() {
    return rows;
  }

  /** The number of cells up to the row's last one that is not empty. */
  int width(int row) {
    return rowStarts[row + 1] - rowStarts[row];
  }

  /** The row's number as a spreadsheet shows it. */
  int rowNumber(int row) {
    return rowNumbers[row];
  }

  /** The cell without the spaces around it; empty beyond the end of its row. */
  String text(int row, int column) {
    int cell = rowStarts[row] + column;
    return column < width(row) ? characters.substring(cellStarts[cell], cellStarts[cell + 1]) : "";
  }
}

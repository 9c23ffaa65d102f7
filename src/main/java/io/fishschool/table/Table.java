package io.fishschool.table;

import static io.fishschool.problem.Text.quote;

import io.fishschool.encoding.DecodedText;
import io.fishschool.encoding.Encoding;
import io.fishschool.encoding.FileBytes;
import io.fishschool.problem.BadInputException;
import io.fishschool.problem.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A CSV file, in any usual encoding and with any usual delimiter. A title above the header and
 * empty rows are left out. A cell is only judged when it is asked for. It is for one thread.
 *
 * <pre>{@code
 * Table table = Table.read(file, List.of("id", "mass"));
 * Column mass = table.require("mass");
 * double first = mass.isEmpty(0) ? Double.NaN : mass.number(0);
 * }</pre>
 */
public final class Table {
  /** The size of the largest file that is read. */
  public static final int MOST_BYTES = 128 << 20;

  /** The most cells in a table. */
  public static final int MOST_CELLS = 20_000_000;

  private static final int MOST_COLUMNS = 50_000;
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum|summe):?");

  private final String name;
  private final Set<String> expected;
  private final Cells cells;
  private final boolean hasHeader;
  private final boolean hasSemicolons;
  private final int firstRow;
  private final List<Column> columns = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final Map<Integer, String> columnNotes = new TreeMap<>();
  private @Nullable Set<NumberForm> forms;

  private Table(DecodedText decoded, String name, Collection<String> expected) {
    TableShape shape = TableShape.of(decoded.text(), expected, name);
    this.name = name;
    this.expected = Set.copyOf(expected);
    this.cells = Cells.parse(decoded.text(), shape.delimiter(), -1, name).requireWhole(name);
    if (shape.firstRow() >= cells.rows()) {
      throw new BadInputException(name + ": the table is empty.");
    }
    this.hasHeader = shape.hasHeader();
    this.firstRow = shape.firstRow() + (hasHeader ? 1 : 0);
    int width = width();
    this.hasSemicolons = shape.delimiter() == ';' && width > 1;
    for (int i = 0; i < width; i++) {
      columns.add(new Column(this, i, hasHeader ? cells.text(firstRow - 1, i) : ""));
    }
    notes.addAll(decoded.notes(name));
    if (rows() > 1 && TOTAL.matcher(cell(rows() - 1, 0)).matches()) {
      notes.add(place(rows() - 1) + " looks like a total, and was read as data like any row.");
    }
  }

  /**
   * Reads a file.
   *
   * @param expected names of columns that it should have, by which its header is found
   * @throws BadInputException if it cannot be read, is past a limit, or is no table
   */
  public static Table read(Path file, Collection<String> expected) {
    return of(bytes(file), file.toString(), expected);
  }

  /** The bytes of a file that may be a table. */
  public static byte[] bytes(Path file) {
    return FileBytes.read(file, MOST_BYTES, "a CSV file");
  }

  /** As {@link #read}, for the bytes of a file that errors call by the given name. */
  public static Table of(byte[] bytes, String name, Collection<String> expected) {
    String file = Text.printable(name);
    FileBytes.checkSize(bytes.length, MOST_BYTES, name);
    DecodedText decoded = Encoding.decode(bytes);
    if (decoded.text().indexOf('\0') >= 0 || decoded.text().startsWith("PK\3\4")) {
      throw new BadInputException(
          file + ": this is not a text file. In a spreadsheet, save it as CSV.");
    }
    return new Table(decoded, file, expected);
  }

  /** A cell beyond the header would shift its neighbours into the wrong columns. */
  private int width() {
    int width = hasHeader ? cells.width(firstRow - 1) : 0;
    for (int row = 0; row < rows(); row++) {
      int own = cells.width(firstRow + row);
      if (hasHeader && own > width) {
        throw new BadInputException(
            place(row)
                + ": it has "
                + own
                + " cells, but the header has "
                + width
                + ". Give each column a name, and put a cell that has a comma in quotes.");
      }
      width = Math.max(width, own);
    }
    if (width > MOST_COLUMNS) {
      throw new BadInputException(
          name + ": a table may have at most " + MOST_COLUMNS + " columns.");
    }
    return width;
  }

  /** What errors call the file. */
  public String name() {
    return name;
  }

  /** Whether a row names the columns. */
  public boolean hasHeader() {
    return hasHeader;
  }

  /** The number of rows of data. */
  public int rows() {
    return cells.rows() - firstRow;
  }

  /** All columns, from the left. */
  public List<Column> columns() {
    return List.copyOf(columns);
  }

  /**
   * The column with this header; or else the one that has it but for spaces, unit or case, unless
   * that is another expected name's own.
   *
   * @throws BadInputException if two columns fit equally well
   */
  public Optional<Column> column(String wanted) {
    var found = new ArrayList<Column>();
    int least = ColumnNames.UNRELATED;
    for (Column column : columns) {
      int distance = column.distance(wanted);
      if (distance == ColumnNames.UNRELATED
          || (distance > 0 && belongsToAnother(column, distance))) {
        continue;
      }
      if (distance < least) {
        least = distance;
        found.clear();
      }
      if (distance == least) {
        found.add(column);
      }
    }
    if (found.size() > 1) {
      throw new BadInputException(
          name
              + ": "
              + quote(wanted)
              + " fits two columns, "
              + quote(found.get(0).header())
              + " and "
              + quote(found.get(1).header())
              + ". Rename one.");
    }
    return found.stream().findFirst();
  }

  private boolean belongsToAnother(Column column, int distance) {
    return expected.stream().anyMatch(other -> column.distance(other) < distance);
  }

  /** As {@link #column}, with an error that suggests a name if there is none. */
  public Column require(String wanted) {
    return column(wanted).orElseThrow(() -> new BadInputException(missing(wanted)));
  }

  private String missing(String wanted) {
    List<String> known =
        columns.stream()
            .map(column -> wanted.matches("(?U)\\w+") ? column.plainName() : column.header())
            .filter(header -> !header.isEmpty())
            .toList();
    return name
        + " has no column "
        + quote(wanted)
        + (hasHeader ? "." + Text.advice(wanted, known) : ", since no row names its columns.");
  }

  /** The file and the row as a spreadsheet numbers it, such as {@code foods.csv, row 7}. */
  public String place(int row) {
    return name + ", row " + cells.rowNumber(firstRow + row);
  }

  /** What was assumed about the file and the cells read so far, as sentences for the user. */
  public List<String> notes() {
    var all = new ArrayList<>(notes);
    all.addAll(columnNotes.values());
    return all;
  }

  String cell(int row, int column) {
    return cells.text(firstRow + row, column);
  }

  boolean hasSemicolons() {
    return hasSemicolons;
  }

  void noteOnce(int column, Supplier<String> note) {
    columnNotes.computeIfAbsent(column, first -> note.get());
  }

  Set<NumberForm> forms() {
    if (forms == null) {
      forms = EnumSet.noneOf(NumberForm.class);
      for (Column column : columns) {
        forms.addAll(column.forms());
      }
    }
    return forms;
  }
}

package io.fishschool.table;

import java.util.Collection;
import java.util.Comparator;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a file's first rows tell: its delimiter, and where its title ends and its header is. */
final class TableShape {
  private static final int SAMPLE_ROWS = 60;

  /** Commas come last, because they also stand in numbers. */
  private static final String DELIMITERS = ";\t|,";

  /** Excel's way to declare the delimiter. */
  private static final Pattern DECLARED = Pattern.compile("\"?sep=(\\p{Punct}|\t)\"?[\r\n]");

  private final char delimiter;
  private final Cells sample;
  private final int top;
  private final int usualWidth;
  private final int[] numbers;
  private int namedRow = -1;
  private long namesFound;

  private TableShape(String text, char delimiter, int top, Set<String> expected, String file) {
    this.delimiter = delimiter;
    this.sample = Cells.parse(text, delimiter, SAMPLE_ROWS, file);
    this.top = top;
    this.numbers = IntStream.range(0, sample.rows()).map(this::numbersIn).toArray();
    this.usualWidth = usualWidth();
    for (int row = top; row < sample.rows() && !expected.isEmpty(); row++) {
      long found = namesIn(row, expected);
      // A title may be a column's name too, so the wider of two rows that name as many wins.
      boolean wider =
          found > 0 && found == namesFound && numbers[row] == 0 && sample.width(namedRow) == 1;
      if (found > namesFound || (wider && sample.width(row) > 1)) {
        namesFound = found;
        namedRow = row;
      }
    }
  }

  static TableShape of(String text, Collection<String> expected, String file) {
    Set<String> names = expected.stream().map(ColumnNames::lower).collect(Collectors.toSet());
    Matcher declared = DECLARED.matcher(text);
    if (declared.lookingAt() && !declared.group(1).equals("\"")) {
      return new TableShape(text, declared.group(1).charAt(0), 1, names, file);
    }
    Comparator<TableShape> fit =
        Comparator.<TableShape>comparingLong(shape -> shape.namesFound)
            .thenComparing(TableShape::namedRowIsWideEnough)
            .thenComparingInt(shape -> IntStream.of(shape.numbers).sum())
            .thenComparing(shape -> shape.usualWidth > 1);
    // Semicolons are always tried: they stand for a single column too.
    return DELIMITERS
        .chars()
        .filter(delimiter -> delimiter == ';' || text.indexOf(delimiter) >= 0)
        .mapToObj(delimiter -> new TableShape(text, (char) delimiter, 0, names, file))
        .reduce((best, next) -> fit.compare(next, best) > 0 ? next : best)
        .orElseThrow();
  }

  private int numbersIn(int row) {
    int count = 0;
    for (int column = 0; column < sample.width(row); column++) {
      count += NumberForm.of(sample.text(row, column)) == NumberForm.TEXT ? 0 : 1;
    }
    return count;
  }

  private long namesIn(int row, Set<String> expected) {
    return numbers[row] == sample.width(row) && row > top
        ? 0
        : IntStream.range(0, sample.width(row))
            .mapToObj(column -> sample.text(row, column))
            .filter(cell -> row == top || NumberForm.of(cell) == NumberForm.TEXT)
            .filter(cell -> new ColumnNames(cell).isAmong(expected))
            .count();
  }

  /** The median of the later half, where no title is. */
  private int usualWidth() {
    int[] widths =
        IntStream.range(sample.rows() / 2, sample.rows()).map(sample::width).sorted().toArray();
    return widths.length == 0 ? 0 : widths[widths.length / 2];
  }

  private boolean namedRowIsWideEnough() {
    return namedRow >= 0 && sample.width(namedRow) >= usualWidth;
  }

  char delimiter() {
    return delimiter;
  }

  /** The first row below the title: the header, if there is one. */
  int firstRow() {
    if (namedRow >= 0) {
      return namedRow;
    }
    int row = top;
    while (row + 1 < sample.rows() && isTitle(row)) {
      row++;
    }
    return row;
  }

  /** Text in a row that is narrower than the table. Above one column, all text but the last. */
  private boolean isTitle(int row) {
    if (usualWidth == 1) {
      return numbers[row] == 0 && numbers[row + 1] == 0 && numbers[sample.rows() - 1] > 0;
    }
    // A short row of data is no title, but a label and a number above a header is.
    boolean aboveHeader =
        IntStream.range(row + 1, sample.rows())
            .anyMatch(below -> numbers[below] == 0 && sample.width(below) >= usualWidth);
    return sample.width(row) < usualWidth
        && (aboveHeader || (numbers[row] == 0 && sample.width(row) == 1));
  }

  /** Unless it has an expected name, a row with a number is data: no row is lost by a guess. */
  boolean hasHeader() {
    return namedRow >= 0 || (firstRow() < sample.rows() && numbers[firstRow()] == 0);
  }
}

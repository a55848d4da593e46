package linkshed.internal.formats.input;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a link's count as programs and spreadsheets write numbers.
 *
 * @param dotGroups whether "1.200" is 1200
 * @param commaGroups whether "1,200" is
 */
public record LinkCounts(boolean dotGroups, boolean commaGroups) {
  public static final LinkCounts USUAL = new LinkCounts(false, true);
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d++[.,]?\\d*+|[.,]\\d++)([eE][+-]?\\d{1,3})?");
  private static final Pattern AMBIGUOUS = Pattern.compile("[1-9]\\d{0,2}([.,])\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile(
          "([1-9]\\d{0,2}(?:([,.'\u2019\\h])\\d{3})(?:\\2\\d{3}){0,5})(?:(?!\\2)[.,](\\d*))?");

  /**
   * Infers the number style from a column. Semicolon-separated files come from locales where the
   * comma is the decimal mark, so there the dot groups thousands.
   */
  public static LinkCounts of(List<String> column, boolean semicolons) {
    boolean dotFractions = hasFraction(column, '.');
    boolean commaFractions = hasFraction(column, ',');
    boolean dotMillions =
        column.stream().anyMatch(cell -> cell.indexOf('.') != cell.lastIndexOf('.'));
    return new LinkCounts(
        !dotFractions && (semicolons || commaFractions || dotMillions),
        dotFractions || !commaFractions);
  }

  public static boolean isNumber(String cell) {
    return !Double.isNaN(USUAL.parse(cell));
  }

  /** Whether a cell gives no count. igraph writes NaN for that, and R writes NA. */
  public static boolean isMissing(String cell) {
    return cell.isEmpty() || cell.equalsIgnoreCase("nan") || cell.equals("NA");
  }

  /** NaN if the cell is not a number. */
  public double parse(String cell) {
    if (cell.isEmpty() || cell.charAt(0) > '9') {
      return Double.NaN;
    }
    Matcher ambiguous = AMBIGUOUS.matcher(cell);
    boolean fraction =
        ambiguous.matches() && !(ambiguous.group(1).equals(".") ? dotGroups : commaGroups);
    Matcher grouped = GROUPED.matcher(cell);
    if (!fraction && grouped.matches()) {
      return Double.parseDouble(
          grouped.group(1).replaceAll("\\D", "")
              + "."
              + Objects.requireNonNullElse(grouped.group(3), ""));
    }
    return DECIMAL.matcher(cell).matches()
        ? Double.parseDouble(cell.replace(',', '.'))
        : Double.NaN;
  }

  /** The value of up to nine digits, which may be followed by ".0"; -1 for any other bytes. */
  public static int parseWhole(byte[] bytes, int start, int stop) {
    int end =
        stop - start > 2 && bytes[stop - 1] == '0' && bytes[stop - 2] == '.' ? stop - 2 : stop;
    int value = 0;
    for (int at = start; at < end; at++) {
      if (bytes[at] < '0' || bytes[at] > '9' || at - start == 9) {
        return -1;
      }
      value = 10 * value + bytes[at] - '0';
    }
    return end > start ? value : -1;
  }

  private static boolean hasFraction(List<String> column, char mark) {
    return column.stream()
        .anyMatch(
            cell ->
                cell.indexOf(mark) >= 0
                    && DECIMAL.matcher(cell).matches()
                    && !AMBIGUOUS.matcher(cell).matches());
  }
}

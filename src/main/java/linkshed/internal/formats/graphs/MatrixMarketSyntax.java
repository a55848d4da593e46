package linkshed.internal.formats.graphs;

import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkshed.internal.formats.bytes.TextInput;
import linkshed.internal.formats.graphs.GraphListener.Edge;
import linkshed.internal.formats.input.LinkCounts;
import linkshed.internal.formats.input.LinkIntake;
import linkshed.internal.formats.input.LinkTime;
import linkshed.internal.formats.input.UnreadableException;
import org.jspecify.annotations.Nullable;

/** Matrix Market's sparse matrices: an entry is a link from its row to its column. */
final class MatrixMarketSyntax implements GraphSyntax {
  private static final Pattern BANNER =
      Pattern.compile("(?i)\\s*+%%?MatrixMarket\\h++\\w++\\h++(\\w++)");
  private static final Pattern ENTRY =
      Pattern.compile("(\\d{1,18})[\\s,]++(\\d{1,18})(?:[\\s,]++(\\S++).*)?");

  @Override
  public String name() {
    return "matrix-market";
  }

  @Override
  public boolean claims(String head) throws UnreadableException {
    Matcher banner = BANNER.matcher(head);
    boolean claimed = banner.lookingAt();
    if (claimed && !banner.group(1).equalsIgnoreCase("coordinate")) {
      throw new UnreadableException(
          "this is a dense Matrix Market array, which is not read; save it in the coordinate format, as SciPy's mmwrite does with a sparse matrix");
    }
    return claimed;
  }

  @Override
  public boolean needsSurvey() {
    return false;
  }

  @Override
  public void parse(TextInput input, GraphListener listener) throws IOException, SyntaxFault {
    LineCursor lines = new LineCursor(input);
    String banner = Objects.requireNonNullElse(lines.next(), "").toLowerCase(Locale.ROOT);
    boolean symmetric = banner.contains("symmetric") || banner.contains("hermitian");
    boolean valued = !banner.contains("pattern") && !banner.contains("complex");
    Matcher size = ENTRY.matcher(Objects.requireNonNullElse(statement(lines), ""));
    if (!size.matches()) {
      throw new SyntaxFault(lines.number(), "the line with the matrix's size is missing");
    }
    // The rows and columns of a matrix that is not square are different things.
    boolean square = size.group(1).equals(size.group(2));
    long entries = 0;
    for (String line; (line = statement(lines)) != null; entries++) {
      Matcher entry = ENTRY.matcher(line);
      if (entry.matches()) {
        listener.edge(
            lines.number(),
            new Edge(
                (square ? "" : LinkIntake.LEFT) + entry.group(1),
                (square ? "" : LinkIntake.RIGHT) + entry.group(2),
                square && !symmetric,
                valued && entry.group(3) != null ? Map.of("weight", entry.group(3)) : Map.of(),
                LinkTime.UNDATED));
      } else {
        listener.damage(lines.number(), "the entry lacks a row or a column");
      }
    }
    listener.numberedNodes(
        square ? "" : LinkIntake.LEFT, 1, Long.parseLong(size.group(1)), entries, number -> false);
    if (!square) {
      listener.numberedNodes(
          LinkIntake.RIGHT, 1, Long.parseLong(size.group(2)), entries, number -> false);
    }
    if (size.group(3) != null && entries < LinkCounts.USUAL.parse(size.group(3))) {
      listener.damage(
          lines.number(), "the file ends before the last of its " + size.group(3) + " entries");
    }
  }

  private static @Nullable String statement(LineCursor lines) throws IOException, SyntaxFault {
    String line = lines.next();
    while (line != null && line.startsWith("%")) {
      line = lines.next();
    }
    return line;
  }
}

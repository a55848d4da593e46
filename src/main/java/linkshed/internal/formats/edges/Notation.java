package linkshed.internal.formats.edges;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkshed.internal.formats.input.LinkCounts;
import linkshed.internal.formats.input.LinkFields;
import linkshed.internal.formats.lists.Cells;

/** How a program has printed its rows. Each notation rewrites a row as plain cells. */
enum Notation {
  PLAIN {
    @Override
    String rewrite(String row) {
      return row;
    }
  },

  /** Spark's saveAsTextFile: (a,b), ((a,b),3), ('a', 'b') or [a,b]. */
  TUPLES {
    @Override
    String rewrite(String row) {
      String text = row.strip();
      if (!isTuple(text)) {
        return row;
      }
      text = text.substring(1, text.length() - 1);
      Matcher inner = INNER_TUPLE.matcher(text);
      int close = text.lastIndexOf("),");
      if (text.startsWith("(") && close > 0) {
        text = text.substring(1, close) + text.substring(close + 1);
      } else if ((text.endsWith(")") || text.endsWith("]")) && inner.find()) {
        text =
            text.substring(0, inner.start() + 1) + text.substring(inner.end(), text.length() - 1);
      }
      return Cells.requote(text, PYTHON_TEXT);
    }
  },

  /** NetworkX's write_edgelist: two names and a dictionary, which becomes a count and a date. */
  DICTIONARIES {
    @Override
    String rewrite(String row) {
      int open = dictionaryStart(row);
      if (open < 0) {
        return row;
      }
      Map<String, String> attributes = new LinkedHashMap<>();
      for (Matcher entry = ENTRY.matcher(row.substring(open)); entry.find(); ) {
        attributes.put(
            entry.group(1), (entry.group(2) != null ? entry.group(2) : entry.group(3)).strip());
      }
      String count = LinkFields.find(attributes, LinkFields.COUNT);
      return row.substring(0, open)
          + (LinkCounts.isNumber(count) ? count : "1")
          + row.charAt(open - 1)
          + Cells.quote(LinkFields.find(attributes, LinkFields.DATE));
    }
  };

  private static final Pattern INNER_TUPLE =
      Pattern.compile(", ?(?:(?:CompactBuffer|ArrayBuffer|WrappedArray|List|Set)?\\(|\\[)");
  private static final Pattern PYTHON_TEXT = Pattern.compile("(?<=^|,) ?u?'([^']*+)'(?=,|$)");
  private static final Pattern ENTRY =
      Pattern.compile(
          "['\"]([^'\"]{1,64})['\"]: *+(?:['\"]([^'\"]*+)|(?:np\\.\\w++\\()?([^,})]*+))");

  abstract String rewrite(String row);

  static Notation of(List<String> rows) {
    if (RowSample.most(rows, row -> isTuple(row.strip()))) {
      return TUPLES;
    }
    return RowSample.most(rows, row -> dictionaryStart(row) >= 0) ? DICTIONARIES : PLAIN;
  }

  private static boolean isTuple(String row) {
    return row.contains(",")
        && ((row.startsWith("(") && row.endsWith(")"))
            || (row.startsWith("[") && row.endsWith("]") && !row.contains("{")));
  }

  private static int dictionaryStart(String row) {
    int open = row.indexOf('{');
    return open > 1
            && " \t,;|".indexOf(row.charAt(open - 1)) >= 0
            && row.stripTrailing().endsWith("}")
            && "'\"}".indexOf(row.charAt(open + 1)) >= 0
        ? open
        : -1;
  }
}

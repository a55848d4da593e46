package linkshed.internal.formats.graphs;

import java.io.IOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import linkshed.internal.formats.bytes.TextInput;
import linkshed.internal.formats.graphs.GraphListener.Edge;
import linkshed.internal.formats.input.LinkCounts;
import linkshed.internal.formats.input.LinkTime;

/**
 * The Large Graph Layout's format, as igraph writes it: "# source", and then a line for each
 * target, perhaps with a weight. It states no direction, so links run as they are written.
 */
final class LglSyntax implements GraphSyntax {
  private static final Pattern SOURCE = Pattern.compile("#\\s*+(\\S++)");
  private static final Pattern TARGET = Pattern.compile("([^#\\s]\\S*+)(?:\\s++(\\S++))?");
  private static final Pattern ADDRESS =
      Pattern.compile("(?i)https?://.+|[^,;|]+\\.\\p{L}{2,}(/[^,;|]*)?");

  @Override
  public String name() {
    return "lgl";
  }

  @Override
  public boolean claims(String head) {
    return claims(head, "");
  }

  /**
   * A list with comments of one word has the same shape. So the sources must also look like the
   * targets, or be among them, unless the file is named as LGL.
   */
  @Override
  public boolean claims(String head, String fileName) {
    if (!SOURCE.matcher(LineCursor.firstStatement(head, "")).matches()) {
      return false;
    }
    if (fileName.matches(".*\\.lgl(\\.\\w+)?")) {
      return true;
    }
    List<String> lines = head.lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
    Set<String> sources = new HashSet<>();
    Set<String> targets = new HashSet<>();
    boolean weighted = false;
    for (int i = 0; i < lines.size(); i++) {
      Matcher line = SOURCE.matcher(lines.get(i));
      if (line.matches()) {
        sources.add(line.group(1));
      } else if (line.usePattern(TARGET).matches()
          && (line.group(2) == null || LinkCounts.isNumber(line.group(2)))) {
        targets.add(line.group(1));
        weighted |= line.group(2) != null;
      } else if (i < lines.size() - 1 || head.endsWith("\n")) { // The head may end inside a line.
        return false;
      }
    }
    List<String> names = Stream.concat(sources.stream(), targets.stream()).toList();
    return !targets.isEmpty()
        && (!Collections.disjoint(sources, targets)
            || names.stream().allMatch(ADDRESS.asMatchPredicate())
            || (weighted
                && sources.size() > 1
                && names.stream()
                    .noneMatch(
                        name -> LinkCounts.isNumber(name) || ADDRESS.matcher(name).matches())));
  }

  @Override
  public boolean needsSurvey() {
    return false;
  }

  @Override
  public void parse(TextInput input, GraphListener listener) throws IOException, SyntaxFault {
    LineCursor lines = new LineCursor(input);
    String source = "";
    for (String text; (text = lines.next()) != null; ) {
      Matcher line = SOURCE.matcher(text);
      if (line.matches()) {
        source = line.group(1);
        listener.node(lines.number(), source, Map.of());
      } else if (line.usePattern(TARGET).matches()) {
        Map<String, String> weight =
            line.group(2) == null ? Map.of() : Map.of("weight", line.group(2));
        listener.edge(
            lines.number(), new Edge(source, line.group(1), true, weight, LinkTime.UNDATED));
      } else {
        // The targets of a broken source must not go to the one before it.
        source = text.startsWith("#") ? "" : source;
        listener.damage(
            lines.number(), "the line is neither '# source' nor a target and its weight");
      }
    }
  }
}

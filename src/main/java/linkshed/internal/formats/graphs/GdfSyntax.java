package linkshed.internal.formats.graphs;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkshed.internal.formats.bytes.TextInput;
import linkshed.internal.formats.graphs.GraphListener.Edge;
import linkshed.internal.formats.input.Limits;
import linkshed.internal.formats.input.LinkFields;
import linkshed.internal.formats.lists.Cells;

/** GUESS's GDF: a table of nodes and one of edges, each under a line that defines its columns. */
final class GdfSyntax implements GraphSyntax {
  private static final Pattern DEFINITION = Pattern.compile("(?is)(node|edge)def\\s*>(.*)");
  private static final Pattern COLUMN =
      Pattern.compile(
          "(?is)(.*?)(?: ++(?:varchar|char|string|text|double|float|real|int|integer|tinyint|bigint|long|boolean|bool|date|datetime|timestamp)(?: ?\\(\\d*\\))?)?(?: ++default ++['\"]?(.*?)['\"]?)?");
  private static final Pattern APOSTROPHES =
      Pattern.compile("(?<=^|,) ?'((?:[^']|'(?! ?(?:,|$)))*+)' ?(?=,|$)");

  private record Column(String name, String fallback) {
    static Column of(String definition) {
      Matcher parts = COLUMN.matcher(definition);
      return definition.length() <= Limits.LABEL_CHARS && parts.matches()
          ? new Column(parts.group(1), Objects.requireNonNullElse(parts.group(2), ""))
          : new Column(definition, "");
    }
  }

  @Override
  public String name() {
    return "gdf";
  }

  @Override
  public boolean claims(String head) {
    return DEFINITION.matcher(LineCursor.firstStatement(head, "#")).matches();
  }

  @Override
  public void parse(TextInput input, GraphListener listener) throws IOException, SyntaxFault {
    LineCursor lines = new LineCursor(input);
    List<Column> columns = List.of();
    boolean edges = false;
    for (String line; (line = lines.next()) != null; ) {
      Matcher definition = DEFINITION.matcher(line);
      if (definition.matches()) {
        edges = definition.group(1).equalsIgnoreCase("edge");
        columns = cells(definition.group(2)).stream().map(Column::of).toList();
      } else if (!columns.isEmpty()) {
        List<String> cells = cells(line);
        if (cells.size() > columns.size()) {
          listener.damage(
              lines.number(),
              "the row has more cells than its definition; quote names that hold a comma");
        } else if (!cells.isEmpty()) {
          row(lines.number(), columns, cells, edges, listener);
        }
      }
    }
  }

  private static void row(
      long line, List<Column> columns, List<String> cells, boolean edge, GraphListener listener)
      throws IOException {
    Map<String, String> attributes = new LinkedHashMap<>();
    for (int i = edge ? 2 : 1; i < Math.min(columns.size(), Limits.ATTRIBUTES + 2); i++) {
      AttributeKeys.put(
          attributes,
          columns.get(i).name,
          i < cells.size() && !cells.get(i).isEmpty() ? cells.get(i) : columns.get(i).fallback);
    }
    if (edge) {
      String directed = LinkFields.find(attributes, List.of("directed"));
      listener.edge(
          line,
          new Edge(
              cells.get(0),
              cells.size() > 1 ? cells.get(1) : "",
              !directed.equalsIgnoreCase("false") && !directed.equals("0"),
              attributes,
              null));
    } else {
      listener.node(line, cells.get(0), attributes);
    }
  }

  /** GUESS quotes with apostrophes, and Gephi with quotation marks. */
  private static List<String> cells(String line) {
    boolean apostrophes = line.indexOf('\'') >= 0 && line.length() <= Limits.NAME_LENGTH;
    return Cells.of(apostrophes ? Cells.requote(line, APOSTROPHES) : line, (byte) ',');
  }
}

package linkshed.internal.formats.graphs;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import linkshed.internal.formats.bytes.Ascii;
import linkshed.internal.formats.bytes.TextInput;
import linkshed.internal.formats.graphs.GraphListener.Edge;
import linkshed.internal.formats.input.LinkCounts;
import linkshed.internal.formats.input.LinkTime;
import linkshed.internal.formats.lists.Cells;

/**
 * Pajek's networks: numbered vertices, and then arcs and edges as pairs, as lists or as a matrix.
 */
final class PajekSyntax implements GraphSyntax {
  private static final Pattern START = Pattern.compile("(?is)\\*(vertices\\s+\\d|network\\b).*");
  private static final Pattern TIMES = Pattern.compile("\\[([\\d*,\\s-]++)\\]$");

  @Override
  public String name() {
    return "pajek";
  }

  @Override
  public boolean claims(String head) {
    return START.matcher(LineCursor.firstStatement(head, "%#")).matches();
  }

  @Override
  public void parse(TextInput input, GraphListener listener) throws IOException, SyntaxFault {
    new Walk(new LineCursor(input), listener).read();
  }

  private static final class Walk {
    private final LineCursor lines;
    private final GraphListener listener;
    private String section = "";
    private final LongSet listed = new LongOpenHashSet();
    private boolean verticesSeen;
    private long vertices;

    /** Pajek counts from 1, but scripts write files that count from 0. */
    private long firstVertex = 1;

    /** In a network of two modes, how many vertices the first has; otherwise 0. */
    private long firstMode;

    private long matrixRow;

    Walk(LineCursor lines, GraphListener listener) {
      this.lines = lines;
      this.listener = listener;
    }

    void read() throws IOException, SyntaxFault {
      for (String line; (line = lines.next()) != null; ) {
        Matcher times = TIMES.matcher(line);
        boolean timed = line.endsWith("]") && times.find();
        List<String> cells =
            Cells.of(timed ? line.substring(0, times.start()) : line, Cells.BLANKS);
        if (line.startsWith("*")) {
          enter(cells);
        } else if (!cells.isEmpty() && !line.startsWith("%") && !line.startsWith("#")) {
          row(cells, timed ? time(times.group(1)) : LinkTime.UNDATED);
        }
      }
      declareUnlisted();
    }

    /** A vertex needs no line of its own. */
    private void declareUnlisted() throws IOException {
      if (listed.size() < vertices) {
        listener.numberedNodes("", firstVertex, vertices, lines.number(), listed::contains);
      }
    }

    private void enter(List<String> cells) throws IOException, SyntaxFault {
      section = cells.get(0).toLowerCase(Locale.ROOT);
      matrixRow = 0;
      if (section.equals("*network") && verticesSeen) {
        declareUnlisted();
        throw new SyntaxFault(lines.number(), "a second network starts here");
      } else if (section.equals("*vertices") && verticesSeen) {
        // A project file's partitions and vectors list the vertices again.
        section = "";
      } else if (section.equals("*vertices")) {
        verticesSeen = true;
        vertices = cells.size() > 1 && isVertex(cells.get(1)) ? Long.parseLong(cells.get(1)) : 0;
        firstMode = cells.size() > 2 && isVertex(cells.get(2)) ? Long.parseLong(cells.get(2)) : 0;
      }
    }

    private void row(List<String> cells, LinkTime time) throws IOException {
      String first = cells.get(0);
      boolean directed = section.startsWith("*arcs");
      switch (section) {
        case "*vertices" -> {
          if (isVertex(first)) {
            listed.add(Long.parseLong(first));
            firstVertex = first.equals("0") ? 0 : firstVertex;
            listener.node(
                lines.number(), first, cells.size() > 1 ? Map.of("label", cells.get(1)) : Map.of());
          } else {
            listener.damage(lines.number(), "the vertex has no number");
          }
        }
        case "*arcs", "*edges" ->
            edge(
                first,
                cells.size() > 1 ? cells.get(1) : "",
                directed,
                cells.size() > 2 && LinkCounts.isNumber(cells.get(2)) ? cells.get(2) : "",
                time);
        case "*arcslist", "*edgeslist" -> {
          for (String target : cells.subList(1, cells.size())) {
            edge(first, target, directed, "", time);
          }
        }
        case "*matrix" -> {
          matrixRow++;
          for (int i = 0; i < cells.size(); i++) {
            if (LinkCounts.USUAL.parse(cells.get(i)) != 0) {
              edge(
                  Long.toString(matrixRow),
                  Long.toString(firstMode + i + 1),
                  firstMode == 0,
                  cells.get(i),
                  time);
            }
          }
        }
        default -> {}
      }
    }

    private void edge(String source, String target, boolean directed, String weight, LinkTime time)
        throws IOException {
      if (isVertex(source) && isVertex(target)) {
        firstVertex = source.equals("0") || target.equals("0") ? 0 : firstVertex;
        listener.edge(
            lines.number(), new Edge(source, target, directed, Map.of("weight", weight), time));
      } else {
        listener.damage(lines.number(), "the line does not join two vertices by their numbers");
      }
    }

    private static boolean isVertex(String cell) {
      return cell.length() < 18 && Ascii.isNumber(cell);
    }

    /** Such as "2005-2007,2009-*". */
    private static LinkTime time(String ranges) {
      return LinkTime.union(
          Stream.of(ranges.split(",", 0))
              .map(range -> range.replace('*', ' ').split("-", -1))
              .map(ends -> LinkTime.between(ends[0].strip(), ends[ends.length - 1].strip()))
              .toList());
    }
  }
}

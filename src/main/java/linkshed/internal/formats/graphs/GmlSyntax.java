package linkshed.internal.formats.graphs;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import linkshed.internal.formats.bytes.ByteWindow;
import linkshed.internal.formats.bytes.TextEncoding;
import linkshed.internal.formats.bytes.TextInput;
import linkshed.internal.formats.graphs.GraphListener.Edge;
import linkshed.internal.formats.input.Limits;
import org.jsoup.parser.Parser;

/** The Graph Modelling Language: keys, each with a value or a list of more keys. */
final class GmlSyntax implements GraphSyntax {
  private static final Map<String, Set<String>> STRUCTURE =
      Map.of("node", Set.of("id"), "edge", Set.of("source", "target", "directed"));
  private static final Pattern START =
      Pattern.compile(
          "(?:\\s++|#.*+|(?!graph\\b)\\w++\\s++(?:\"[^\"]*+\"|[-\\d.]++)){0,200}+graph\\s*+\\[");

  @Override
  public String name() {
    return "gml";
  }

  @Override
  public boolean claims(String head) {
    return START.matcher(head).lookingAt();
  }

  @Override
  public void parse(TextInput input, GraphListener listener) throws IOException, SyntaxFault {
    listener.setDirected(false);
    new Walk(input.text(), listener).readList(0, "");
  }

  private static final class Walk {
    private enum Token {
      OPEN,
      CLOSE,
      VALUE,
      END
    }

    private final ByteWindow text;
    private final GraphListener listener;

    /** Of the open node or edge. These do not count towards the limit of attributes. */
    private final Map<String, String> structure = new HashMap<>();

    private long line = 1;
    private String value = "";
    private boolean graphSeen;

    Walk(ByteWindow text, GraphListener listener) {
      this.text = text;
      this.listener = listener;
    }

    /** Reads the list under a key to its end, and gives its plain values. */
    Map<String, String> readList(int depth, String owner) throws IOException, SyntaxFault {
      if (depth > Limits.GRAPH_NESTING) {
        throw SyntaxFault.tooDeep(line);
      }
      Map<String, String> values = new LinkedHashMap<>();
      for (Token token; (token = next()) != (depth == 0 ? Token.END : Token.CLOSE); ) {
        String key = value;
        Token content = token == Token.VALUE ? next() : Token.END;
        if (content == Token.OPEN) {
          readChild(depth + 1, key);
        } else if (content != Token.VALUE) {
          throw new SyntaxFault(line, "the GML is cut off or malformed");
        } else if (depth == 1 && owner.equals("graph") && key.equals("directed")) {
          listener.setDirected(!value.equals("0"));
        } else if (depth == 2 && STRUCTURE.getOrDefault(owner, Set.of()).contains(key)) {
          structure.put(key, value);
        } else {
          AttributeKeys.put(values, key, value);
        }
      }
      return values;
    }

    private void readChild(int depth, String key) throws IOException, SyntaxFault {
      long start = line;
      if (depth == 1 && key.equals("graph")) {
        if (graphSeen) {
          throw new SyntaxFault(line, "a second graph starts here");
        }
        graphSeen = true;
      }
      Map<String, String> values = readList(depth, key);
      if (depth == 2 && key.equals("node")) {
        listener.node(start, take("id"), values);
      } else if (depth == 2 && key.equals("edge")) {
        // Gephi gives each edge its own direction.
        String directed = take("directed");
        listener.edge(
            start,
            new Edge(
                take("source"),
                take("target"),
                directed.isEmpty() ? null : !directed.equals("0"),
                values,
                null));
      }
    }

    private String take(String key) {
      return Objects.requireNonNullElse(structure.remove(key), "");
    }

    private Token next() throws IOException, SyntaxFault {
      int first;
      for (boolean comment = false;
          (first = text.next()) >= 0 && (comment || first <= ' ' || first == '#'); ) {
        line += first == '\n' ? 1 : 0;
        comment = (comment || first == '#') && first != '\n' && first != '\r';
      }
      if (first < 0 || first == '[' || first == ']') {
        return first < 0 ? Token.END : first == '[' ? Token.OPEN : Token.CLOSE;
      }
      boolean quoted = first == '"';
      int length = 0;
      while (text.fill(length + 1) > length && !ends(text.bytes()[text.at() + length], quoted)) {
        line += text.bytes()[text.at() + length] == '\n' ? 1 : 0;
        if (++length > Limits.ROW_BYTES) {
          throw SyntaxFault.tooLong(line);
        }
      }
      String rest = TextEncoding.lenient(text.bytes(), text.at(), text.at() + length);
      text.advance(length);
      value =
          !quoted
              ? (char) first + rest
              : rest.contains("&") && rest.contains(";")
                  ? Parser.unescapeEntities(rest, true)
                  : rest;
      return quoted && text.next() < 0 ? Token.END : Token.VALUE;
    }

    private static boolean ends(byte b, boolean quoted) {
      return quoted ? b == '"' : (b >= 0 && b <= ' ') || b == '[' || b == ']';
    }
  }
}

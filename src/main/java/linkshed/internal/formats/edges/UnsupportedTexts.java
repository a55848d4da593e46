package linkshed.internal.formats.edges;

import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import linkshed.internal.formats.bytes.TextEncoding;
import linkshed.internal.formats.input.LinkCounts;
import linkshed.internal.formats.input.UnreadableException;

/** Recognises text files that could pass for edge lists but are not, and advises on each. */
final class UnsupportedTexts {
  static final String UNKNOWN =
      "this is neither a web archive nor an edge list; give a WARC, ARC, WACZ or WAT file, a graph file, or rows of source and target";
  private static final String AS_ROWS = "save it as GraphML, or as rows of source and target";
  private static final int LONGEST_CHECKSUM_LINE = 1024;

  private static final Pattern MARKUP = Pattern.compile("<[?!]?[\\w:-]+[\\s>/]");
  private static final Pattern JSON = Pattern.compile("\\{|\\[\\s*(\\{|\\[|$)");
  private static final Pattern DOT =
      Pattern.compile("(?i)(strict\\s+)?(digraph|graph)(\\s+\\S+)?\\s*\\{|(strict\\s+)?digraph\\b");
  private static final Pattern UCINET = Pattern.compile("(?i)dl[\\s,]+n[rc]?\\s*=");
  private static final Pattern CDX =
      Pattern.compile("CDX |!(meta|OpenWayback)|\\S++(?<=[)/]\\S{0,2000}) \\d{14} ");
  private static final Pattern SETTING =
      Pattern.compile(
          "[\\p{L}\\d_ -]{1,60}+:(?: .*|/(?!/).*|\\*)?|[\\w.-]++ ?= .*|\\[[\\w .-]++\\]");
  private static final Pattern CHECKSUM =
      Pattern.compile(
          "\\p{XDigit}{32,128}+ [ *]?(?!\\p{XDigit}{32})\\S.*|\\S*\\.\\S*+[ \\t]++(?:\\w++:)?\\p{XDigit}{32,128}|[A-Z\\d-]++ ?\\(.*\\) ?= \\p{XDigit}++");

  private UnsupportedTexts() {}

  /** Refuses what is no table at all. */
  static void refuseOtherSyntax(String text) throws UnreadableException {
    String start = text.stripLeading();
    if (TextEncoding.isBinary(text) || MARKUP.matcher(start).lookingAt()) {
      throw new UnreadableException(UNKNOWN);
    } else if (JSON.matcher(start).lookingAt()) {
      throw new UnreadableException(
          "this is JSON, which is not read; if it is a graph, " + AS_ROWS);
    } else if (DOT.matcher(start).lookingAt()) {
      throw new UnreadableException(
          "this is a Graphviz DOT file, which is not read; convert it with gv2gml");
    } else if (UCINET.matcher(start).lookingAt()) {
      throw new UnreadableException(
          "this is a UCINET DL file, which is not read; open it in Gephi and " + AS_ROWS);
    } else if (CDX.matcher(start).lookingAt()) {
      throw new UnreadableException(
          "this is a CDX index, which has no links; give the WARC files that it lists");
    }
  }

  static void refuseKnown(HeadLines head) throws UnreadableException {
    List<String> lines = head.lines().stream().map(line -> line.text().strip()).toList();
    if (RowSample.most(lines, line -> line.indexOf('\t') < 0 && SETTING.matcher(line).matches())) {
      throw new UnreadableException(
          "lines such as "
              + head.quoted(0)
              + " are settings, not links; give a crawl or an edge list");
    } else if (RowSample.most(
        lines,
        line -> line.length() <= LONGEST_CHECKSUM_LINE && CHECKSUM.matcher(line).matches())) {
      throw new UnreadableException(
          "this is a list of checksums, not of links; give a crawl or an edge list");
    }
    for (byte separator : HeadLines.SEPARATORS) {
      if (isMatrix(head.split(separator)) || isLabelledMatrix(head.split(separator))) {
        throw new UnreadableException(
            "this is an adjacency matrix, which is not read; write a row of source, target and count for each of its cells, as stack() does in pandas, or open it in Gephi and save it as GraphML");
      }
    }
  }

  /** Square as far as it was sampled, with only 0 and 1 or with an empty diagonal. */
  private static boolean isMatrix(RowSample sample) {
    List<List<String>> rows = sample.rows();
    int width = rows.get(0).size();
    if (width < 3
        || rows.size() != Math.min(width, HeadLines.MAX_LINES)
        || !rows.stream()
            .allMatch(row -> row.size() == width && row.stream().allMatch(LinkCounts::isNumber))) {
      return false;
    }
    return rows.stream()
            .flatMap(List::stream)
            .mapToDouble(LinkCounts.USUAL::parse)
            .allMatch(value -> value == 0 || value == 1)
        || IntStream.range(0, rows.size())
            .allMatch(i -> LinkCounts.USUAL.parse(rows.get(i).get(i)) == 0);
  }

  /** The header names the rows, in their order, with or without a cell in the corner. */
  private static boolean isLabelledMatrix(RowSample sample) {
    List<String> header = sample.rows().get(0);
    RowSample body = sample.from(1);
    List<String> labels = body.column(0);
    int corner = Collections.indexOfSubList(header, labels);
    return labels.size() > 1
        && (corner == 0 || corner == 1)
        && (header.size() > 3 || header.get(0).isEmpty() || !LinkCounts.isNumber(labels.get(0)))
        && labels.size() == Math.min(header.size() - corner, HeadLines.MAX_LINES - 1)
        && body.rows().stream()
            .allMatch(
                row ->
                    row.stream()
                        .skip(1)
                        .allMatch(cell -> cell.isEmpty() || LinkCounts.isNumber(cell)));
  }
}

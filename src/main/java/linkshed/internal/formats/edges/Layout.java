package linkshed.internal.formats.edges;

import java.util.List;

/**
 * How a text file's rows are cut into cells, and what those mean.
 *
 * @param skippedLines how many lines that are not empty come before the first row
 * @param header the header's cells, to skip its repeats in concatenated files; empty if none
 */
record Layout(Kind kind, byte separator, Columns columns, int skippedLines, List<String> header) {
  enum Kind {
    EDGE_LIST,
    ADJACENCY_LIST,
    /** Cytoscape's SIF: a source, a kind of link, and its targets. */
    SIF,
    ARCHIVES_UNLEASHED,
    SCREAMING_FROG,
    BACKLINKS,
    /** The vertices file of a Common Crawl web graph: an id and a reversed host. */
    VERTICES,
    /** Nodes with their labels and attributes. The id stands in the source's column. */
    NODE_TABLE,
    /** An id, which stands in the source's column, and its name. */
    INDEX;

    /** Whether a row is a node and any number of its targets. */
    boolean listsTargets() {
      return this == ADJACENCY_LIST || this == SIF;
    }

    boolean namesIds() {
      return this == VERTICES || this == INDEX;
    }
  }

  /** Whether a quoted cell may hold a line break, as an anchor can in CSV and a name cannot. */
  boolean spansLines() {
    return kind == Kind.BACKLINKS
        || ((separator == ',' || separator == ';') && columns.width() > 3 && !kind.listsTargets());
  }
}

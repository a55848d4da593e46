package linkshed.internal.formats.input;

/** Bounds on what one record may cost, set above what real crawls hold. */
public final class Limits {
  /** Bytes of a record's block, and of its body once decoded. */
  public static final int RECORD_BYTES = 32 << 20;

  public static final int HEADER_BYTES = 256 << 10;
  public static final int LINKS_ON_PAGE = 100_000;

  /** Characters in all the targets of a page, which a long base URL multiplies. */
  public static final int LINK_CHARS_ON_PAGE = 16 << 20;

  /** Characters of a URL, or bytes of a name in an edge list. */
  public static final int NAME_LENGTH = 8192;

  /** Characters of a title or an anchor. */
  public static final int LABEL_CHARS = 1000;

  public static final int ROW_BYTES = 1 << 20;

  /** The nesting depth of XML elements or GML lists. */
  public static final int GRAPH_NESTING = 64;

  /** Attributes of one node or link in a graph file. */
  public static final int ATTRIBUTES = 1000;

  /**
   * Nodes that a graph file may declare by their number alone, beyond two for each of its lines.
   */
  public static final int UNLISTED_NODES = 10_000_000;

  private Limits() {}
}

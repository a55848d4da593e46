package linkshed.internal.tools.links;

/** Whether links lead into a page or site, or out of it. */
public enum LinkDirection {
  IN,
  OUT;

  /** The end of a link that is not the page or site asked about. */
  public String neighbour(LinkRow link) {
    return this == IN ? link.source() : link.target();
  }
}

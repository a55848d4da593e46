package linkshed.internal.tools.links;

import java.util.List;

/**
 * A node's links in one direction.
 *
 * @param read how many pages, or neighbours in an edge list, were looked at
 * @param total how many there are
 */
public record LinkRows(List<LinkRow> rows, long read, long total) {
  static final LinkRows NONE = new LinkRows(List.of(), 0, 0);

  public boolean isComplete() {
    return read >= total;
  }
}

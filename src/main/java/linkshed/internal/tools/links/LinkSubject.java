package linkshed.internal.tools.links;

import java.util.OptionalInt;

/**
 * The node or site whose links are looked up. In a graph of pages, a site is no node and has no id.
 */
public record LinkSubject(String name, OptionalInt id) {
  public boolean isSite() {
    return id.isEmpty();
  }
}

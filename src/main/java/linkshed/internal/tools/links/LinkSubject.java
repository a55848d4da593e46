package linkshed.internal.tools.links;

import java.util.OptionalInt;

/** Whose links are wanted: a node of the graph, or among pages a whole site, which has no id. */
public record LinkSubject(String name, OptionalInt id) {
  public boolean isSite() {
    return id.isEmpty();
  }
}

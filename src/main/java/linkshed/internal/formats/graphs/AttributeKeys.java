package linkshed.internal.formats.graphs;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import linkshed.internal.formats.input.Limits;

/** The attributes that an XML graph file declares for its nodes, or for its edges. */
final class AttributeKeys {
  private final Map<String, String> titles = new HashMap<>();
  private final Map<String, String> defaults = new LinkedHashMap<>();

  /** Sets a value, unless its owner has too many. */
  static void put(Map<String, String> attributes, String name, String value) {
    if (!value.isEmpty()
        && (attributes.size() < Limits.ATTRIBUTES || attributes.containsKey(name))) {
      attributes.put(name, value);
    }
  }

  void declare(String id, String title, String fallback) {
    put(titles, id, title);
    put(defaults, title(id), fallback);
  }

  String title(String id) {
    return titles.getOrDefault(id, id);
  }

  /** The attributes of a node or edge that sets none, to be filled. */
  Map<String, String> newAttributes() {
    return new LinkedHashMap<>(defaults);
  }
}

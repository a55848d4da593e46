package linkshed.internal.pipeline.timeline;

import linkshed.internal.data.names.NodeKey;
import linkshed.internal.formats.urls.Platforms;
import org.jspecify.annotations.Nullable;

/**
 * What makes nodes of different periods one node. Each period merges a page's spellings by itself,
 * so one may have chosen http and the next https.
 *
 * @param spellings the rules by which they were merged, or null if names must be equal
 */
record NodeIdentity(@Nullable Platforms spellings) {
  static final NodeIdentity NAME = new NodeIdentity(null);

  String of(String name) {
    return spellings == null ? name : spellings.variants().key(name);
  }

  long key(String name) {
    return NodeKey.of(of(name));
  }
}

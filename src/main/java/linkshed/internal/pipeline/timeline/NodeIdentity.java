package linkshed.internal.pipeline.timeline;

import linkshed.internal.data.names.NodeKey;
import linkshed.internal.formats.urls.UrlVariants;

/** What makes nodes of different periods one node. */
enum NodeIdentity {
  NAME,

  /**
   * Each period merges a page's spellings by itself, so one may have chosen http and the next
   * https.
   */
  SPELLINGS;

  String of(String name) {
    return this == NAME ? name : UrlVariants.key(name);
  }

  long key(String name) {
    return NodeKey.of(of(name));
  }
}

package linkshed.internal.pipeline.timeline;

import linkshed.internal.data.names.NodeKey;
import linkshed.internal.formats.urls.UrlVariants;

/** How nodes of different periods are matched. */
enum NodeIdentity {
  NAME,

  /**
   * By URL, ignoring spelling: one period may have kept a page's http form and the next its https.
   */
  SPELLINGS;

  String of(String name) {
    return this == NAME ? name : UrlVariants.key(name);
  }

  long key(String name) {
    return NodeKey.of(of(name));
  }
}
